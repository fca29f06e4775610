package dev.glint.orc;

import dev.glint.execution.vector.FlatVector;
import java.util.PrimitiveIterator;
import org.jspecify.annotations.Nullable;

/** A column whose streams hold only the values, beside one that tells which entries are NULL. */
abstract class StreamColumn implements OrcColumn {
  final OpenStripe stripe;
  final OrcType column;
  private final @Nullable OrcRuns present;
  private @Nullable FlatVector dense;
  private int[] places = {};

  StreamColumn(OpenStripe stripe, OrcType column) {
    this.stripe = stripe;
    this.column = column;
    this.present =
        stripe.footer.stream(column.id(), StripeFooter.PRESENT) == null
            ? null
            : stripe.runs(column, StripeFooter.PRESENT, OrcRuns.Scheme.BITS);
  }

  /** Appends the next values, at least one. */
  abstract void readValues(int count, FlatVector out);

  abstract void skipValues(long count);

  abstract void seekValues(PrimitiveIterator.OfLong positions, int group);

  @Override
  public final void read(int count, FlatVector out) {
    int values = takePresent(count);
    if (values == count) {
      readValues(count, out);
      return;
    }
    if (dense == null) {
      dense = FlatVector.of(out.type(), stripe.arena);
    }
    dense.reset();
    if (values > 0) {
      readValues(values, dense);
    }
    dense.appendNull();
    out.appendRows(dense, places, 0, count);
  }

  /** Takes the flags of so many entries, and returns the number of values among them. */
  final int takePresent(int count) {
    if (present == null) {
      return count;
    }
    int from = present.take(count);
    int values = (int) present.sum(from, count);
    if (values < count) {
      places = stripe.arena.grow(places, count);
      long[] flags = present.values();
      for (int i = 0, next = 0; i < count; i++) {
        int flag = (int) flags[from + i];
        places[i] = values + (next - values & -flag);
        next += flag;
      }
    }
    return values;
  }

  /**
   * If the last entries had a NULL: each one's place among their values, or their number for NULL.
   */
  final int[] places() {
    return places;
  }

  @Override
  public final void skip(long count) {
    skipValues(present == null ? count : present.takeSum(count));
  }

  @Override
  public final void seek(int group) {
    PrimitiveIterator.OfLong positions = stripe.positions(column, group);
    if (present != null) {
      present.seek(positions);
    }
    seekValues(positions, group);
  }
}
