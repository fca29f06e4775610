package dev.glint.orc;

import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import java.util.PrimitiveIterator;
import java.util.TimeZone;

/** Timestamps: seconds in one stream, and their fractions in another. */
final class TimestampColumn extends StreamColumn {
  private final OrcRuns seconds;
  private final OrcRuns fractions;
  private final OrcTimestamps instants;

  TimestampColumn(OpenStripe stripe, OrcType column) {
    super(stripe, column);
    this.seconds = stripe.integers(column, StripeFooter.DATA, true);
    this.fractions = stripe.integers(column, StripeFooter.SECONDARY, false);
    boolean local = column.category() == OrcType.Category.TIMESTAMP;
    TimeZone reader = local ? TimeZone.getDefault() : TimeZone.getTimeZone("UTC");
    String zone = stripe.footer.zone();
    this.instants =
        new OrcTimestamps(
            local && !zone.isEmpty() ? TimeZone.getTimeZone(zone) : reader,
            reader,
            stripe.layout.proleptic());
  }

  @Override
  void readValues(int count, FlatVector out) {
    int second = seconds.take(count);
    int fraction = fractions.take(count);
    long to = ((FixedVector) out).extend(count);
    for (int i = 0; i < count; i++) {
      Memory.putLong(
          to + 8L * i,
          instants.micros(seconds.values()[second + i], fractions.values()[fraction + i]));
    }
  }

  @Override
  void skipValues(long count) {
    seconds.skip(count);
    fractions.skip(count);
  }

  @Override
  void seekValues(PrimitiveIterator.OfLong positions, int group) {
    seconds.seek(positions);
    fractions.seek(positions);
  }
}
