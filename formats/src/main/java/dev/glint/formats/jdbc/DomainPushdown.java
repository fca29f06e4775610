package dev.glint.formats.jdbc;

import dev.glint.execution.scan.Domain;
import dev.glint.execution.type.TypeOperators;
import dev.glint.types.Kind;
import dev.glint.types.Micros;
import java.time.LocalDate;
import java.util.List;

/** Turns what a scan wants of a column into a condition that holds for at least those rows. */
record DomainPushdown(Dialect dialect, RemoteColumn column) {
  /** More ranges are sent as the one range that spans them. */
  private static final int MAX_RANGES = 100;

  /** Covers any difference between the zones of the JVM, the driver and the database. */
  private static final int MARGIN_DAYS = 2;

  /** The days that every database has, and counts alike. */
  private static final long FIRST_DAY = LocalDate.of(1800, 1, 1).toEpochDay();

  private static final long LAST_DAY = LocalDate.of(9999, 1, 1).toEpochDay();

  RemotePredicate covering(Domain domain) {
    boolean testsNulls = column.pushdown().nulls();
    if (domain.nullAllowed() && !testsNulls) {
      return RemotePredicate.NONE;
    }
    List<Domain.Range> ranges = domain.ranges();
    if (ranges.size() > MAX_RANGES) {
      ranges = List.of(new Domain.Range(ranges.get(0).low(), ranges.get(ranges.size() - 1).high()));
    }
    boolean compares =
        column.pushdown().comparisons() && TypeOperators.of(column.type()).comparesAsStored();
    RemotePredicate any =
        RemotePredicate.of(domain.nullAllowed() ? column.quoted() + " IS NULL" : "");
    for (Domain.Range range : ranges) {
      RemotePredicate within = compares ? within(range) : RemotePredicate.NONE;
      if (within.isNone()) {
        return domain.nullAllowed() || !testsNulls
            ? RemotePredicate.NONE
            : RemotePredicate.of(column.quoted() + " IS NOT NULL");
      }
      any = any.or(within);
    }
    return any.isNone() ? RemotePredicate.of("1 = 0") : any;
  }

  /** Text is only compared for equality, since the database may sort it in another order. */
  private RemotePredicate within(Domain.Range range) {
    Object low = range.low();
    Object high = range.high();
    if (Kind.of(column.type()) == Kind.STRING) {
      // Some databases refuse a NUL, and the replacement character stands for any damaged text.
      return low instanceof String text
              && text.equals(high)
              && text.chars().noneMatch(c -> c == 0 || c == 0xFFFD)
          ? dialect.hasText(column, text)
          : RemotePredicate.NONE;
    }
    return (low == null ? RemotePredicate.NONE : compare(">=", low, -MARGIN_DAYS))
        .and(high == null ? RemotePredicate.NONE : compare("<=", high, MARGIN_DAYS));
  }

  private RemotePredicate compare(String operator, Object value, int margin) {
    Kind kind = Kind.of(column.type());
    if (!kind.isDatetime()) {
      return dialect.compare(column.quoted(), operator, value);
    }
    long number = ((Number) value).longValue();
    long day = kind == Kind.DATE ? number : Math.floorDiv(number, Micros.DAY) + margin;
    if (day < FIRST_DAY || day > LAST_DAY) {
      return RemotePredicate.NONE;
    }
    Object bound = column.timeValue(LocalDate.ofEpochDay(day).atStartOfDay());
    return dialect.compare(column.quoted(), operator, bound);
  }
}
