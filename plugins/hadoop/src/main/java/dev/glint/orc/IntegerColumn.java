package dev.glint.orc;

import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.formats.file.Unreadable;
import dev.glint.sql.types.TimeType;
import dev.glint.types.HybridCalendar;
import dev.glint.types.TimesOfDay;
import java.util.PrimitiveIterator;

/** Booleans, integers, dates, and the types that Spark stores as integers. */
final class IntegerColumn extends StreamColumn {
  private final OrcRuns data;
  private final boolean julian;

  IntegerColumn(OpenStripe stripe, OrcType column) {
    super(stripe, column);
    this.data =
        switch (column.category()) {
          case BOOLEAN -> stripe.runs(column, StripeFooter.DATA, OrcRuns.Scheme.BITS);
          case BYTE -> stripe.runs(column, StripeFooter.DATA, OrcRuns.Scheme.BYTES);
          default -> stripe.integers(column, StripeFooter.DATA, true);
        };
    this.julian = column.category() == OrcType.Category.DATE && !stripe.layout.proleptic();
  }

  @Override
  void readValues(int count, FlatVector out) {
    int from = data.take(count);
    long[] values = data.values();
    if (julian) {
      rebase(values, from, count);
    } else if (out.type() instanceof TimeType) {
      checkTimes(values, from, count);
    }
    FixedVector numbers = (FixedVector) out;
    long to = numbers.extend(count);
    int width = numbers.layout().width();
    if (width == 8) {
      Memory.copy(values, from, to, count);
    } else if (width == 4) {
      for (int i = 0; i < count; i++) {
        Memory.putInt(to + 4L * i, (int) values[from + i]);
      }
    } else {
      // The byte too many of a narrower value is overwritten by the next, or falls on padding.
      for (int i = 0; i < count; i++) {
        Memory.putShort(to + (long) width * i, (short) values[from + i]);
      }
    }
  }

  private static void checkTimes(long[] nanos, int from, int count) {
    for (int i = from; i < from + count; i++) {
      Unreadable.unless(TimesOfDay.isValid(nanos[i]), "a time of day is out of range");
    }
  }

  private static void rebase(long[] days, int from, int count) {
    for (int i = from; i < from + count; i++) {
      if (days[i] < HybridCalendar.FIRST_COMMON_DAY) {
        Unreadable.unless(days[i] >= Integer.MIN_VALUE, "a date is out of range");
        days[i] = HybridCalendar.dayFrom(days[i]);
      }
    }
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
