package dev.glint.formats.jdbc;

import dev.glint.execution.scan.Domain;
import dev.glint.sql.types.StringType;
import dev.glint.types.Kind;
import dev.glint.types.Micros;
import java.io.Serializable;
import java.math.BigDecimal;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/** A condition in another database's SQL, with the values of its parameters; empty for none. */
record Condition(String text, List<Object> parameters) implements Serializable {
  static final Condition NONE = of("");

  /** More ranges are sent as the one range that spans them. */
  private static final int MOST_RANGES = 100;

  /** The days that every database has, and counts alike. */
  private static final long FIRST_DAY = LocalDate.of(1800, 1, 1).toEpochDay();

  private static final long LAST_DAY = LocalDate.of(9999, 1, 1).toEpochDay();

  static Condition of(String text) {
    return new Condition(text, List.of());
  }

  /** A condition that holds for at least the values of a domain. */
  static Condition covering(Domain domain, RemoteColumn column) {
    List<Domain.Range> ranges = domain.ranges();
    if (ranges.size() > MOST_RANGES) {
      ranges = List.of(new Domain.Range(ranges.get(0).low(), ranges.get(ranges.size() - 1).high()));
    }
    Condition any = of(domain.nullAllowed() ? column.quoted() + " IS NULL" : "");
    for (Domain.Range range : ranges) {
      Condition within = column.comparable() ? within(range, column) : NONE;
      if (within.text.isEmpty()) {
        return domain.nullAllowed() ? NONE : of(column.quoted() + " IS NOT NULL");
      }
      any = any.or(within);
    }
    return any.text.isEmpty() ? of("1 = 0") : any;
  }

  /** Text is only compared for equality, since the database may sort it in another order. */
  private static Condition within(Domain.Range range, RemoteColumn column) {
    Object low = range.low();
    Object high = range.high();
    if (column.type() instanceof StringType) {
      return low != null && low.equals(high)
          ? new Condition(column.quoted() + " = ?", List.of(low))
          : NONE;
    }
    return (low == null ? NONE : compare(column, ">=", low, -2))
        .and(high == null ? NONE : compare(column, "<=", high, 2));
  }

  /** A timestamp is moved by some days, which covers any difference in time zones. */
  private static Condition compare(RemoteColumn column, String operator, Object value, int margin) {
    Kind kind = Kind.of(column.type());
    if (!kind.isDatetime()) {
      return compare(column, operator, value);
    }
    long number = ((Number) value).longValue();
    long day = kind == Kind.DATE ? number : Math.floorDiv(number, Micros.DAY) + margin;
    if (day < FIRST_DAY || day > LAST_DAY) {
      return NONE;
    }
    LocalDate date = LocalDate.ofEpochDay(day);
    return compare(
        column,
        operator,
        kind == Kind.DATE ? java.sql.Date.valueOf(date) : Timestamp.valueOf(date.atStartOfDay()));
  }

  /** A comparison with a number, or with a value of one of JDBC's classes. */
  static Condition compare(RemoteColumn column, String operator, Object value) {
    String start = column.quoted() + " " + operator + " ";
    if (value instanceof Number) {
      return of(start + (value instanceof BigDecimal decimal ? decimal.toPlainString() : value));
    }
    return new Condition(start + "?", List.of(value));
  }

  Condition and(Condition other) {
    return join("(" + text + ") AND (" + other.text + ")", other);
  }

  Condition or(Condition other) {
    return join(text + " OR " + other.text, other);
  }

  private Condition join(String both, Condition other) {
    if (text.isEmpty() || other.text.isEmpty()) {
      return text.isEmpty() ? other : this;
    }
    List<Object> all = new ArrayList<>(parameters);
    all.addAll(other.parameters);
    return new Condition(both, all);
  }
}
