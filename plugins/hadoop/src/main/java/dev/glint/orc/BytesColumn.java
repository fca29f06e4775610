package dev.glint.orc;

import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FlatVector;
import java.util.PrimitiveIterator;

/** Strings or binary values that lie one after another, with their lengths in another stream. */
final class BytesColumn extends StreamColumn {
  private final OrcStream data;
  private final OrcRuns lengths;

  BytesColumn(OpenStripe stripe, OrcType column) {
    super(stripe, column);
    this.data = stripe.stream(column, StripeFooter.DATA);
    this.lengths = stripe.integers(column, StripeFooter.LENGTH, false);
  }

  @Override
  void readValues(int count, FlatVector out) {
    append(lengths, data, count, (BytesVector) out);
  }

  static void append(OrcRuns lengths, OrcStream data, int count, BytesVector out) {
    int from = lengths.take(count);
    int end = out.dataLength();
    data.copyTo(out, lengths.sum(from, count));
    long[] each = lengths.values();
    long offsets = out.extendOffsets(count);
    for (int i = 0; i < count; i++) {
      end += (int) each[from + i];
      Memory.putInt(offsets + 4L * i, end);
    }
  }

  @Override
  public boolean isUnbounded() {
    return true;
  }

  @Override
  public long bytes(int count) {
    return 4L * count + lengths.peekSum(count);
  }

  @Override
  void skipValues(long count) {
    data.skip(lengths.takeSum(count));
  }

  @Override
  void seekValues(PrimitiveIterator.OfLong positions, int group) {
    data.seek(positions);
    lengths.seek(positions);
  }
}
