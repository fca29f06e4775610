package dev.glint.functions.datetime;

import dev.glint.sql.types.DataType;
import dev.glint.sql.types.TimestampNTZType;
import dev.glint.types.DateTimePattern;
import dev.glint.types.Semantics;
import dev.glint.types.Zone;
import org.jspecify.annotations.Nullable;

/**
 * A pattern in a zone, by the rules that {@code spark.sql.legacy.timeParserPolicy} chooses.
 *
 * @param zone null for a TIMESTAMP_NTZ, which has no legacy rules and ignores any zone in its text
 */
record TimeFormat(DateTimePattern pattern, @Nullable Zone zone) {
  static TimeFormat of(String pattern, boolean parsing, DataType type, Semantics semantics) {
    return type instanceof TimestampNTZType
        ? new TimeFormat(
            parsing ? DateTimePattern.forParsing(pattern) : DateTimePattern.forFormatting(pattern),
            null)
        : new TimeFormat(
            DateTimePattern.ofFunction(pattern, parsing, semantics), Zone.of(semantics.zone()));
  }

  String format(long instant) {
    return pattern.formatTimestamp(instant, zone == null ? Zone.UTC : zone);
  }

  /** The instant, or {@link DateTimeText#INVALID}. */
  long parse(byte[] text) {
    return zone == null
        ? pattern.parseTimestampNtz(text, 0, text.length)
        : pattern.parseTimestamp(text, 0, text.length, zone);
  }
}
