package dev.glint.orc;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.DictionaryVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;
import dev.glint.formats.file.Unreadable;
import dev.glint.sql.types.DataType;
import java.util.PrimitiveIterator;
import org.jspecify.annotations.Nullable;

/**
 * Strings as indices into their stripe's dictionary, which is read when a value is first needed.
 */
final class DictionaryColumn extends StreamColumn {
  private final OrcRuns data;
  private final int size;
  private final DictionaryVector window;
  private final long identity = DictionaryVector.newIdentity();
  private @Nullable BytesVector dictionary;
  private int[] indices = {};

  DictionaryColumn(OpenStripe stripe, OrcType column, DataType type) {
    super(stripe, column);
    this.data = stripe.integers(column, StripeFooter.DATA, false);
    this.size = stripe.footer.encoding(column).dictionarySize();
    this.window = new DictionaryVector(type, stripe.arena);
  }

  /** The values, and then a NULL if the column has any. */
  private BytesVector dictionary() {
    if (dictionary == null) {
      BytesVector values = new BytesVector(window.type(), stripe.arena);
      try (Arena scratch = stripe.arena.child()) {
        OpenStripe once = stripe.with(scratch);
        OrcRuns lengths = once.integers(column, StripeFooter.LENGTH, false);
        OrcStream bytes = once.stream(column, StripeFooter.DICTIONARY_DATA);
        while (values.size() < size) {
          BytesColumn.append(lengths, bytes, Math.min(STEP, size - values.size()), values);
        }
      }
      if (stripe.footer.stream(column.id(), StripeFooter.PRESENT) != null) {
        values.appendNull();
      }
      dictionary = values;
    }
    return dictionary;
  }

  /** Leaves room after them for the index of NULL. */
  private void takeIndices(int count) {
    indices = stripe.arena.grow(indices, count + 1);
    int from = data.take(count);
    long[] stored = data.values();
    int[] to = indices;
    long last = size - 1L;
    long signs = 0;
    for (int i = 0; i < count; i++) {
      long index = stored[from + i];
      signs |= index | last - index;
      to[i] = (int) index;
    }
    Unreadable.unless(signs >= 0, "a value lies outside its dictionary");
  }

  @Override
  public Vector nextWindow(int count, FlatVector spare) {
    int values = takePresent(count);
    takeIndices(values);
    if (values == count) {
      return window.set(dictionary(), identity, indices, count, false);
    }
    indices[values] = size;
    int[] spread = places();
    for (int i = 0; i < count; i++) {
      spread[i] = indices[spread[i]];
    }
    return window.set(dictionary(), identity, spread, count, true);
  }

  @Override
  void readValues(int count, FlatVector out) {
    takeIndices(count);
    out.appendRows(dictionary(), indices, 0, count);
  }

  @Override
  public long bytes(int count) {
    BytesVector values = dictionary();
    int there = data.peek(count);
    long total = 4L * count;
    for (int i = data.start(); i < data.start() + there; i++) {
      long index = data.values()[i];
      total += index >= 0 && index < size ? values.length((int) index) : 0;
    }
    return total;
  }

  @Override
  void skipValues(long count) {
    data.skip(count);
  }

  @Override
  void seekValues(PrimitiveIterator.OfLong positions, int group) {
    data.seek(positions);
  }
}
