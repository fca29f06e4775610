package dev.glint.orc;

import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import java.util.PrimitiveIterator;

/** Floats and doubles, which are stored as they lie in memory. */
final class FloatingColumn extends StreamColumn {
  private final OrcStream data;
  private final long width;

  FloatingColumn(OpenStripe stripe, OrcType column) {
    super(stripe, column);
    this.data = stripe.stream(column, StripeFooter.DATA);
    this.width = column.category() == OrcType.Category.FLOAT ? 4 : 8;
  }

  @Override
  void readValues(int count, FlatVector out) {
    data.copyTo(((FixedVector) out).extend(count), width * count);
  }

  @Override
  void skipValues(long count) {
    data.skip(width * count);
  }

  @Override
  void seekValues(PrimitiveIterator.OfLong positions, int group) {
    data.seek(positions);
  }
}
