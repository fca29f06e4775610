package dev.glint.types.ddl;

import dev.glint.error.ParseErrors;
import dev.glint.sql.types.CharType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DayTimeIntervalType;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.StringType;
import dev.glint.sql.types.TimeType;
import dev.glint.sql.types.VarcharType;
import dev.glint.sql.types.YearMonthIntervalType;
import dev.glint.types.Collations;
import dev.glint.types.StringTypes;
import dev.glint.types.collation.Derivation;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The types that SQL's names stand for. */
public final class TypeNames {
  /** The fields of an interval, from the largest. */
  public static final List<String> INTERVAL_FIELDS =
      List.of("YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND");

  private static final int DAY = INTERVAL_FIELDS.indexOf("DAY");

  /** What may follow {@code TIMESTAMP} or {@code TIME}. */
  public enum ZoneClause {
    NONE,
    WITH_LOCAL,
    WITHOUT
  }

  private TypeNames() {}

  /**
   * The type {@code name(sizes) zone}.
   *
   * @param written the whole text of the type, for an error
   * @param wallClock whether a plain TIMESTAMP is TIMESTAMP_NTZ
   */
  public static DataType named(
      String word, List<Integer> sizes, ZoneClause zone, String written, boolean wallClock) {
    String name = word.toUpperCase(Locale.ROOT);
    if (name.equals("GEOMETRY") || name.equals("GEOGRAPHY")) {
      throw ParseErrors.unsupported("the " + name + " type");
    }
    if (name.equals("TIME") && sizes.size() <= 1 && zone != ZoneClause.WITH_LOCAL) {
      return sizes.isEmpty() ? TimeType.apply() : time(sizes.get(0));
    }
    if (zone != ZoneClause.NONE) {
      if (!name.equals("TIMESTAMP") || !sizes.isEmpty()) {
        throw ParseErrors.unknownType(written);
      }
      return zone == ZoneClause.WITHOUT ? DataTypes.TimestampNTZType : DataTypes.TimestampType;
    }
    if (sizes.isEmpty()) {
      return plain(name, wallClock);
    }
    return switch (name + sizes.size()) {
      case "CHAR1", "CHARACTER1" -> new CharType(sizes.get(0));
      case "VARCHAR1" -> new VarcharType(sizes.get(0));
      case "DECIMAL1", "DEC1", "NUMERIC1" -> decimal(sizes.get(0), 0);
      case "DECIMAL2", "DEC2", "NUMERIC2" -> decimal(sizes.get(0), sizes.get(1));
      default -> throw ParseErrors.unknownType(written);
    };
  }

  /** {@code INTERVAL first [TO last]}, by positions in {@link #INTERVAL_FIELDS}. */
  public static DataType interval(int first, @Nullable Integer last, String written) {
    if (last != null && (last <= first || (first < DAY && last >= DAY))) {
      throw ParseErrors.unknownType(written);
    }
    int end = last == null ? first : last;
    return first < DAY
        ? new YearMonthIntervalType((byte) first, (byte) end)
        : new DayTimeIntervalType((byte) (first - DAY), (byte) (end - DAY));
  }

  /** {@code type COLLATE collation}. */
  public static DataType collated(DataType type, List<String> collation, String written) {
    if (StringTypes.of(type) == null) {
      throw ParseErrors.unknownType(written);
    }
    StringType text =
        StringTypes.collated(
            Collations.named(Collations.unqualified(collation)), Derivation.IMPLICIT);
    return StringTypes.replace(type, plain -> text);
  }

  private static DataType plain(String name, boolean wallClock) {
    return switch (name) {
      case "BOOLEAN" -> DataTypes.BooleanType;
      case "TINYINT", "BYTE" -> DataTypes.ByteType;
      case "SMALLINT", "SHORT" -> DataTypes.ShortType;
      case "INT", "INTEGER" -> DataTypes.IntegerType;
      case "BIGINT", "LONG" -> DataTypes.LongType;
      case "FLOAT", "REAL" -> DataTypes.FloatType;
      case "DOUBLE" -> DataTypes.DoubleType;
      case "DECIMAL", "DEC", "NUMERIC" -> DataTypes.createDecimalType();
      case "STRING" -> DataTypes.StringType;
      case "BINARY" -> DataTypes.BinaryType;
      case "DATE" -> DataTypes.DateType;
      case "TIMESTAMP" -> wallClock ? DataTypes.TimestampNTZType : DataTypes.TimestampType;
      case "TIMESTAMP_LTZ" -> DataTypes.TimestampType;
      case "TIMESTAMP_NTZ" -> DataTypes.TimestampNTZType;
      case "INTERVAL" -> DataTypes.CalendarIntervalType;
      case "VARIANT" -> DataTypes.VariantType;
      case "VOID" -> DataTypes.NullType;
      case "CHAR", "CHARACTER", "VARCHAR" -> throw ParseErrors.missingLength(name);
      case "ARRAY" -> throw ParseErrors.incompleteType(name, "ARRAY<INT>");
      case "MAP" -> throw ParseErrors.incompleteType(name, "MAP<STRING, INT>");
      case "STRUCT" -> throw ParseErrors.incompleteType(name, "STRUCT<a: INT>");
      default -> throw ParseErrors.unknownType(name);
    };
  }

  private static DataType decimal(int precision, int scale) {
    if (precision > DecimalType.MAX_PRECISION) {
      throw ParseErrors.precisionTooLarge(precision);
    }
    if (scale > precision) {
      throw ParseErrors.scaleAbovePrecision(precision, scale);
    }
    if (precision == 0) {
      throw ParseErrors.unknownType("DECIMAL(0)");
    }
    return new DecimalType(precision, scale);
  }

  private static DataType time(int precision) {
    if (precision > TimeType.MAX_PRECISION) {
      throw ParseErrors.timePrecision(precision);
    }
    return new TimeType(precision);
  }
}
