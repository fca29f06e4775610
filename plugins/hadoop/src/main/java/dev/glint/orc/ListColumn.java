package dev.glint.orc;

import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.formats.file.Unreadable;
import java.util.List;
import java.util.PrimitiveIterator;

/** Arrays, whose one child has the elements, and maps, whose two have the keys and the values. */
final class ListColumn extends StreamColumn {
  private static final int MAX_ELEMENTS = 1 << 30;

  /** So many elements fill a batch, however small they are. */
  private static final int MAX_PEEKED = 1 << 20;

  private final OrcRuns lengths;
  private final List<OrcColumn> children;

  ListColumn(OpenStripe stripe, OrcType column, List<OrcColumn> children) {
    super(stripe, column);
    this.lengths = stripe.integers(column, StripeFooter.LENGTH, false);
    this.children = children;
  }

  @Override
  void readValues(int count, FlatVector out) {
    ListVector lists = (ListVector) out;
    int from = lengths.take(count);
    long total = lengths.sum(from, count);
    int end = lists.elements().size();
    Unreadable.unless(total <= MAX_ELEMENTS - end, "an array has more than 1 Gi elements");
    for (long left = total; left > 0; left -= STEP) {
      readElements((int) Math.min(STEP, left), lists.elements());
    }
    for (int i = from; i < from + count; i++) {
      end += (int) lengths.values()[i];
      lists.endValue(end);
    }
  }

  private void readElements(int count, FlatVector out) {
    if (children.size() == 1) {
      children.get(0).read(count, out);
      return;
    }
    StructVector entries = (StructVector) out;
    children.get(0).read(count, entries.field(0));
    Unreadable.unless(!entries.field(0).mayHaveNulls(), "a map has a NULL key");
    children.get(1).read(count, entries.field(1));
    entries.endValues(count);
  }

  @Override
  public boolean isUnbounded() {
    return true;
  }

  @Override
  public long bytes(int count) {
    long elements = lengths.peekSum(count);
    if (elements > MAX_PEEKED) {
      return Integer.MAX_VALUE;
    }
    long total = 4L * count;
    for (OrcColumn child : children) {
      total += child.bytes((int) elements);
    }
    return total;
  }

  @Override
  void skipValues(long count) {
    long elements = lengths.takeSum(count);
    children.forEach(child -> child.skip(elements));
  }

  @Override
  void seekValues(PrimitiveIterator.OfLong positions, int group) {
    lengths.seek(positions);
    children.forEach(child -> child.seek(group));
  }
}
