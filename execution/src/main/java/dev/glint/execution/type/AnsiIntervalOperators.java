package dev.glint.execution.type;

import dev.glint.execution.vector.Layout;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DayTimeIntervalType;
import dev.glint.sql.types.YearMonthIntervalType;
import dev.glint.types.IntervalText;
import dev.glint.types.Zone;

/** Year-month and day-time intervals, whose text is their literal. */
final class AnsiIntervalOperators extends IntegerOperators {
  private final DataType type;

  AnsiIntervalOperators(DataType type) {
    super(Layout.of(type));
    this.type = type;
  }

  @Override
  public String text(Object value, TextStyle style, Zone zone) {
    return type instanceof YearMonthIntervalType months
        ? IntervalText.formatYearMonth((Integer) value, months)
        : IntervalText.formatDayTime((Long) value, (DayTimeIntervalType) type);
  }
}
