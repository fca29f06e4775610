package dev.glint.execution.type;

import dev.glint.execution.vector.Layout;
import dev.glint.sql.types.DataType;
import dev.glint.types.DateTimeText;
import dev.glint.types.Kind;
import dev.glint.types.Zone;

/** Timestamps with and without a time zone. */
final class TimestampOperators extends IntegerOperators {
  private final DataType type;

  TimestampOperators(DataType type) {
    super(Layout.INT64);
    this.type = type;
  }

  @Override
  public String text(Object value, TextStyle style, Zone zone) {
    return DateTimeText.formatTimestamp((Long) value, Kind.of(type).zone(zone));
  }

  @Override
  public String literal(Object value, Zone zone) {
    return type.sql() + " '" + text(value, TextStyle.SHOW, zone) + "'";
  }
}
