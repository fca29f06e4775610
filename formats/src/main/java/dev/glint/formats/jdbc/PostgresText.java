package dev.glint.formats.jdbc;

import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.types.Kind;
import dev.glint.types.TimesOfDay;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** PostgreSQL's text for values. */
final class PostgresText {
  private static final Pattern TIME =
      Pattern.compile("(\\d+)-(\\d\\d)-(\\d\\d)(?: ([\\d:.]+)([+-][\\d:]+)?)?( BC)?");

  private PostgresText() {}

  static String format(Object value, DataType type) {
    Kind kind = Kind.of(type);
    return switch (kind.family()) {
      case BOOLEAN -> (Boolean) value ? "1" : "0";
      case DECIMAL -> ((BigDecimal) value).toPlainString();
      case BINARY -> "\\x" + HexFormat.of().formatHex((byte[]) value);
      case DATE -> dated(LocalDate.ofEpochDay((Integer) value), "");
      case ANY_TIMESTAMP -> {
        if (kind.isWallClock()) {
          LocalDateTime time = TimeValues.wallClock((Long) value);
          yield dated(time.toLocalDate(), " " + time.toLocalTime());
        }
        // A column without a zone drops the offset, and so keeps the JVM's clock.
        OffsetDateTime time = TimeValues.onJvmClock((Long) value);
        yield dated(time.toLocalDate(), " " + time.toOffsetTime());
      }
      case TIME -> TimesOfDay.format((Long) value);
      case ARRAY -> array((List<?>) value, ((ArrayType) type).elementType());
      case INTEGRAL, FLOATING, STRING -> value.toString();
      default -> throw kind.unexpected();
    };
  }

  /** There is no year 0: the year before 1 is 1 BC. */
  private static String dated(LocalDate date, String time) {
    int year = date.getYear();
    String digits = Integer.toString(year > 0 ? year : 1 - year);
    String iso = date.toString();
    return "0".repeat(Math.max(0, 4 - digits.length()))
        + digits
        + iso.substring(iso.length() - "-01-01".length())
        + time
        + (year > 0 ? "" : " BC");
  }

  private static String array(List<?> elements, DataType type) {
    StringJoiner text = new StringJoiner(",", "{", "}");
    for (Object element : elements) {
      if (element == null) {
        text.add("NULL");
      } else if (type instanceof ArrayType) {
        text.add(format(element, type));
      } else {
        text.add('"' + format(element, type).replace("\\", "\\\\").replace("\"", "\\\"") + '"');
      }
    }
    return text.toString();
  }

  /** A date, or a timestamp with or without a zone, as a value of any of these kinds. */
  static Object parseTime(String text, Kind kind) {
    Matcher parts = TIME.matcher(text);
    if (text.endsWith("infinity")) {
      return TimeValues.infinity(!text.startsWith("-"), kind);
    } else if (!parts.matches()) {
      throw new DateTimeException("'" + text + "' is no date or time");
    }
    int year = Integer.parseInt(parts.group(1));
    LocalDate date =
        LocalDate.of(
            parts.group(6) == null ? year : 1 - year,
            Integer.parseInt(parts.group(2)),
            Integer.parseInt(parts.group(3)));
    if (kind == Kind.DATE) {
      return Math.toIntExact(date.toEpochDay());
    }
    LocalDateTime time =
        parts.group(4) == null ? date.atStartOfDay() : date.atTime(LocalTime.parse(parts.group(4)));
    if (kind.isWallClock()) {
      return TimeValues.micros(time);
    }
    return parts.group(5) == null
        ? TimeValues.inJvmZone(time)
        : TimeValues.micros(time.toInstant(ZoneOffset.of(parts.group(5))));
  }
}
