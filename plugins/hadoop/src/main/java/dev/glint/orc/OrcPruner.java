package dev.glint.orc;

import dev.glint.execution.scan.Domain;
import dev.glint.execution.vector.Layout;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.VarcharType;
import dev.glint.types.Decimals;
import dev.glint.types.HybridCalendar;
import dev.glint.types.Kind;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.TimeZone;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Finds the stripes and row groups of one file that a scan's domains rule out, by statistics. */
final class OrcPruner {
  /**
   * The writer versions from which the bounds of most types are right, and those of short decimals.
   */
  private static final int SOUND_BOUNDS = 1;

  private static final int FAULTY_DECIMALS = 6;

  private final OrcLayout layout;
  private final List<Check> checks = new ArrayList<>();
  private boolean impossible;

  private record Check(Domain domain, OrcType column) {}

  OrcPruner(OrcLayout layout, StructType schema, List<Domain> domains, ColumnMatching matching) {
    this.layout = layout;
    for (Domain domain : domains) {
      OrcType column = matching.find(layout, layout.root(), schema, domain.column());
      if (column == null) {
        impossible |= !domain.nullAllowed();
      } else if (isReadAsStored(layout, column, domain.type())) {
        checks.add(new Check(domain, column));
      }
    }
  }

  /** Whether values keep their order and are NULL only where the file says so. */
  static boolean isReadAsStored(OrcLayout layout, OrcType column, DataType type) {
    if (!column.children().isEmpty()
        || column.category() == OrcType.Category.UNION
        || column.category() == OrcType.Category.CHAR) {
      return false;
    }
    DataType stored = column.sqlType(layout.file().path(), "");
    return stored.equals(type)
        || stored instanceof VarcharType && type.equals(DataTypes.StringType)
        || Kind.of(stored).isIntegral()
            && Kind.of(type).isIntegral()
            && Layout.of(stored).width() <= Layout.of(type).width();
  }

  boolean hasChecks() {
    return !checks.isEmpty();
  }

  /** Whether any of so many rows may be wanted, given their statistics by column id. */
  boolean mayMatch(IntFunction<OrcStatistics> columns, long rows) {
    for (Check check : checks) {
      OrcStatistics statistics = columns.apply(check.column.id());
      Domain domain = check.domain;
      if (statistics.values() < 0 || domain.nullAllowed() && statistics.values() != rows) {
        continue;
      }
      if (statistics.values() == 0
          || !domain.overlaps(
              bound(layout, check.column, domain.type(), statistics.min(), -1),
              bound(layout, check.column, domain.type(), statistics.max(), 1))) {
        return false;
      }
    }
    return !impossible;
  }

  /**
   * A stored bound as a boxed value, or null if it cannot be trusted.
   *
   * @param side -1 for a lower bound, and 1 for an upper one
   */
  static @Nullable Object bound(
      OrcLayout layout, OrcType column, DataType type, @Nullable Object stored, int side) {
    Kind kind = Kind.of(type);
    if (stored instanceof Long number) {
      return switch (column.category()) {
        case BYTE, SHORT, INT, LONG -> boxed(number, kind);
        case DATE -> number >= HybridCalendar.FIRST_COMMON_DAY ? boxed(number, kind) : null;
        case TIMESTAMP -> OrcTimestamps.bound(number, TimeZone.getDefault(), side);
        case TIMESTAMP_INSTANT -> OrcTimestamps.bound(number, TimeZone.getTimeZone("UTC"), side);
        default -> null;
      };
    } else if (stored instanceof Double number && kind.isFloating()) {
      return kind == Kind.FLOAT ? (Object) number.floatValue() : number;
    } else if (layout.writerVersion() < SOUND_BOUNDS) {
      return null;
    } else if (stored instanceof BigDecimal number && type instanceof DecimalType decimal) {
      return layout.writerVersion() == FAULTY_DECIMALS && Layout.of(type) == Layout.INT64
          ? null
          : Decimals.fit(number, decimal.precision(), decimal.scale());
    }
    return stored instanceof String && type.equals(DataTypes.StringType) ? stored : null;
  }

  private static Object boxed(long number, Kind kind) {
    return switch (kind.representation()) {
      case BYTE -> Byte.valueOf((byte) number);
      case SHORT -> Short.valueOf((short) number);
      case INT -> Integer.valueOf((int) number);
      case LONG -> Long.valueOf(number);
      default -> throw kind.unexpected();
    };
  }
}
