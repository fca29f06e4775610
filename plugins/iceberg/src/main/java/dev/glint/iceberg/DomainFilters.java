package dev.glint.iceberg;

import dev.glint.execution.scan.Domain;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.IntPredicate;
import org.apache.iceberg.PartitionSpec;
import org.apache.iceberg.Schema;
import org.apache.iceberg.expressions.Expression;
import org.apache.iceberg.expressions.Expressions;
import org.apache.iceberg.expressions.Projections;
import org.apache.iceberg.types.Type;
import org.apache.iceberg.types.Types;
import org.apache.iceberg.types.Types.NestedField;
import org.jspecify.annotations.Nullable;

/** A scan's domains as the library's expressions, which it can project onto hidden partitions. */
final class DomainFilters {
  private static final int MAX_RANGES = 256;

  private DomainFilters() {}

  /**
   * True of every row that the domains allow. Domains of columns that are not wanted are left out.
   */
  static Expression of(List<Domain> domains, Schema scanned, Schema target, IntPredicate wanted) {
    Expression all = Expressions.alwaysTrue();
    for (Domain domain : domains) {
      NestedField column = scanned.columns().get(domain.column());
      NestedField same = target.findField(column.fieldId());
      if (same != null
          && same.type().equals(column.type())
          && wanted.test(column.fieldId())
          && isOrderedAlike(column.type())
          && domain.ranges().size() <= MAX_RANGES) {
        Expression any =
            domain.nullAllowed() ? Expressions.isNull(same.name()) : Expressions.alwaysFalse();
        for (Domain.Range range : domain.ranges()) {
          any = Expressions.or(any, of(range, same));
        }
        all = Expressions.and(all, any);
      }
    }
    return all;
  }

  /** True of every partition that may hold such a row; null if the domains rule out none. */
  static @Nullable Expression ofPartitions(
      List<Domain> domains, Schema scanned, PartitionSpec spec, IntPredicate wanted) {
    if (domains.isEmpty() || spec.isUnpartitioned()) {
      return null;
    }
    Expression rows =
        of(
            domains,
            scanned,
            spec.schema(),
            id -> !spec.getFieldsBySourceId(id).isEmpty() && wanted.test(id));
    return rows.op() == Expression.Operation.TRUE
        ? null
        : Projections.inclusive(spec).project(rows);
  }

  private static Expression of(Domain.Range range, NestedField column) {
    Object low = literal(range.low(), column.type());
    Object high = literal(range.high(), column.type());
    if (low != null && low.equals(high)) {
      return Expressions.equal(column.name(), low);
    }
    return Expressions.and(
        low == null ? Expressions.alwaysTrue() : Expressions.greaterThanOrEqual(column.name(), low),
        high == null ? Expressions.alwaysTrue() : Expressions.lessThanOrEqual(column.name(), high));
  }

  /** Null leaves the end open. A transform of a type's extreme value would overflow. */
  private static @Nullable Object literal(@Nullable Object boxed, Type type) {
    if (boxed instanceof BigDecimal number) {
      return number.scale() == ((Types.DecimalType) type).scale() ? number : null;
    }
    boolean extreme =
        (boxed instanceof Long big && (big < Long.MIN_VALUE / 2 || big > Long.MAX_VALUE / 2))
            || (boxed instanceof Integer small
                && (small < Integer.MIN_VALUE / 2 || small > Integer.MAX_VALUE / 2));
    return boxed == null || extreme ? null : IcebergValues.internal(type, boxed);
  }

  private static boolean isOrderedAlike(Type type) {
    return switch (type.typeId()) {
      case BOOLEAN, INTEGER, LONG, DECIMAL, DATE, TIMESTAMP, STRING, BINARY -> true;
      default -> false;
    };
  }
}
