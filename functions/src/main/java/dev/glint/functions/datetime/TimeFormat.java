package dev.glint.functions.datetime;

import dev.glint.execution.vector.BytesVector;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.TimestampNTZType;
import dev.glint.types.DateTimePattern;
import dev.glint.types.Micros;
import dev.glint.types.Semantics;
import dev.glint.types.Zone;
import org.jspecify.annotations.Nullable;

/**
 * A pattern in a zone, by the rules that {@code spark.sql.legacy.timeParserPolicy} chooses. It
 * serves one task.
 */
final class TimeFormat {
  private final DateTimePattern pattern;

  /** Null for a TIMESTAMP_NTZ, which has no legacy rules and ignores any zone in its text. */
  private final @Nullable Zone zone;

  private final long resolution;

  /** The latest text, with its length or -1, and the span of wall-clock time that it stands for. */
  private final byte[] buffer;

  private int length = -1;
  private long span;
  private int offset;

  TimeFormat(String pattern, boolean parsing, DataType type, Semantics semantics) {
    boolean zoned = !(type instanceof TimestampNTZType);
    this.pattern =
        zoned
            ? DateTimePattern.ofFunction(pattern, parsing, semantics)
            : parsing
                ? DateTimePattern.forParsing(pattern)
                : DateTimePattern.forFormatting(pattern);
    this.zone = zoned ? Zone.of(semantics.zone()) : null;
    this.buffer = this.pattern.newBuffer();
    this.resolution = this.pattern.resolution();
  }

  void append(long instant, BytesVector out) {
    Zone shown = zone == null ? Zone.UTC : zone;
    int seconds = shown.offsetSeconds(instant);
    long next = Math.floorDiv(instant + seconds * Micros.SECOND, resolution);
    if (length < 0 || next != span || seconds != offset) {
      offset = seconds;
      length = pattern.tryFormat(instant, shown, buffer);
      span = next;
    }
    if (length >= 0) {
      out.appendBytes(buffer, 0, length);
    } else {
      out.appendString(pattern.formatTimestamp(instant, shown));
    }
  }

  /** The instant, or {@link DateTimeText#INVALID}. */
  long parse(byte[] text) {
    return zone == null
        ? pattern.parseTimestampNtz(text, 0, text.length)
        : pattern.parseTimestamp(text, 0, text.length, zone);
  }
}
