package dev.glint.formats.jdbc;

import dev.glint.error.DatabaseErrors;
import dev.glint.error.FileErrors;
import dev.glint.execution.scan.RemoteSql;
import dev.glint.execution.text.Options;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.types.Kind;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.List;

/**
 * Cuts a table into ranges of one column. The bounds only set the stride: the first range takes
 * every lower value and NULL, and the last every higher one.
 */
final class PartitionRanges {
  private static final int MOST = 100_000;

  private PartitionRanges() {}

  /** One condition for each partition that the options ask for. */
  static List<RemoteSql> of(Options options, List<RemoteColumn> columns, Dialect dialect) {
    String name = options.get("partitionColumn");
    String lower = options.get("lowerBound");
    String upper = options.get("upperBound");
    if (name == null && lower == null && upper == null) {
      return List.of(RemoteSql.NONE);
    }
    if (name == null || lower == null || upper == null || options.get("numPartitions") == null) {
      throw DatabaseErrors.badOptions(
          "give all or none of `partitionColumn`, `lowerBound`, `upperBound` and `numPartitions`");
    }
    RemoteColumn column = find(name, columns);
    Kind kind = Kind.of(column.type());
    String ordered = ordered(column, dialect);
    BigInteger low = bound("lowerBound", lower, kind);
    BigInteger span = bound("upperBound", upper, kind).subtract(low);
    if (span.signum() < 0) {
      throw DatabaseErrors.badOptions("`lowerBound` must not be above `upperBound`");
    }
    BigInteger parts = span.min(BigInteger.valueOf(options.number("numPartitions", 1, 1, MOST)));
    List<RemoteSql> conditions = new ArrayList<>();
    RemoteSql from = RemoteSql.NONE;
    for (int part = 1; part < parts.intValue(); part++) {
      Object cut =
          value(low.add(span.multiply(BigInteger.valueOf(part)).divide(parts)).longValue(), column);
      RemoteSql below = dialect.operand(cut).after(ordered + " < ");
      conditions.add(part == 1 ? below.or(RemoteSql.of(ordered + " IS NULL")) : from.and(below));
      from = dialect.operand(cut).after(ordered + " >= ");
    }
    conditions.add(from);
    return conditions;
  }

  private static RemoteColumn find(String name, List<RemoteColumn> columns) {
    for (RemoteColumn column : columns) {
      Kind kind = Kind.of(column.type());
      if ((column.name().equalsIgnoreCase(name) || column.quoted().equals(name))
          && (kind.isNumeric() || kind.isDatetime())) {
        return column;
      }
    }
    throw FileErrors.invalidOption(
        "partitionColumn", name, "a column of numbers, dates or timestamps");
  }

  /** A number, days, or seconds on the wall clock. */
  private static BigInteger bound(String option, String text, Kind kind) {
    String value = text.trim();
    try {
      if (kind.isNumeric()) {
        return BigInteger.valueOf(Long.parseLong(value));
      }
      LocalDateTime time = TimeValues.wallClock(TimeValues.parseWallClock(value));
      return BigInteger.valueOf(
          kind == Kind.DATE ? time.toLocalDate().toEpochDay() : time.toEpochSecond(ZoneOffset.UTC));
    } catch (NumberFormatException | DateTimeException e) {
      String expected =
          kind.isNumeric() ? "a whole number" : "a date or time such as 2024-01-31 12:00:00";
      throw FileErrors.invalidOption(option, text, expected).causedBy(e);
    }
  }

  /** Text that is read as numbers or times must also be compared as such, or ranges overlap. */
  private static String ordered(RemoteColumn column, Dialect dialect) {
    if (Kind.of(column.remote().type()) != Kind.STRING) {
      return column.quoted();
    }
    DataType type =
        Kind.of(column.type()).isNumeric()
            ? new DecimalType(DecimalType.MAX_PRECISION, 0)
            : DataTypes.DateType;
    return "CAST(" + column.quoted() + " AS " + dialect.typeName(type) + ")";
  }

  /**
   * A time that the JVM's clock skips becomes the first one after it. Whoever turns it into an
   * instant would move it an hour on, past the next cut, and two ranges would hold the same rows.
   */
  private static Object value(long bound, RemoteColumn column) {
    Kind kind = Kind.of(column.type());
    if (kind.isNumeric()) {
      return bound;
    }
    LocalDateTime time =
        kind == Kind.DATE
            ? LocalDate.ofEpochDay(bound).atStartOfDay()
            : LocalDateTime.ofEpochSecond(bound, 0, ZoneOffset.UTC);
    ZoneOffsetTransition change = ZoneId.systemDefault().getRules().getTransition(time);
    return column.timeValue(change != null && change.isGap() ? change.getDateTimeAfter() : time);
  }
}
