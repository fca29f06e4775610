package dev.glint.sql;

import dev.glint.sql.types.DataTypes;
import dev.glint.syntax.Expr;
import dev.glint.types.ValueText;
import java.time.ZoneOffset;
import java.util.List;

/**
 * The spans of time that a row is in, as a generator: a row gives one row for each, and none if its
 * time is NULL.
 */
final class TimeWindows {
  private static final String NAME = "window";

  private TimeWindows() {}

  static Column of(Column time, String length, String slide, String offset) {
    long size = micros(length);
    long step = micros(slide);
    long shift = micros(offset);
    if (step <= 0 || step > size || Math.abs(shift) >= step) {
      throw new IllegalArgumentException(
          "A window needs a slide above 0 and no longer than itself, and an offset shorter than the slide, but has "
              + List.of(length, slide, offset)
              + ".");
    }
    Column instant = Column.function("unix_micros", time.cast(DataTypes.TimestampType));
    Column latest = instant.minus(Column.function("pmod", instant.minus(shift), step));
    Column candidates =
        Column.function("sequence", latest.minus((size - 1) / step * step), latest, step);
    Column starts = functions.filter(candidates, start -> start.plus(size).gt(instant));
    Column spans =
        functions.transform(
            starts,
            start ->
                Column.function(
                    "named_struct",
                    "start",
                    Column.function("timestamp_micros", start),
                    "end",
                    Column.function("timestamp_micros", start.plus(size))));
    return Column.function("explode", spans).as(NAME);
  }

  /**
   * Whether a key is a generator under a name, which must become a column before rows can be
   * grouped by it.
   */
  static boolean isWindow(Column key) {
    return key.expr instanceof Expr.Alias alias
        && alias.value() instanceof Expr.Call call
        && call.name().equals("explode");
  }

  private static long micros(String span) {
    Expr parsed =
        functions.expr("INTERVAL " + ValueText.literal(span, DataTypes.StringType, ZoneOffset.UTC))
            .expr;
    if (parsed instanceof Expr.Literal literal && literal.value() instanceof Long micros) {
      return micros;
    }
    throw new IllegalArgumentException(
        "A window cannot be measured in months or years, whose lengths vary: " + span + ".");
  }
}
