package dev.glint.types;

import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DayTimeIntervalType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.TimeType;
import dev.glint.sql.types.YearMonthIntervalType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The types to which values are brought without a CAST. Each method returns null where there is no
 * such type.
 */
public final class TypeCoercion {
  private TypeCoercion() {}

  private interface Rule {
    @Nullable DataType apply(DataType a, DataType b);
  }

  /** The type that holds every value of both; strings and other types have none. */
  public static @Nullable DataType tightest(DataType a, DataType b, boolean ansi) {
    Kind left = Kind.of(a);
    Kind right = Kind.of(b);
    if (a.equals(b) || right == Kind.NULL) {
      return a;
    }
    if (left == Kind.NULL) {
      return b;
    }
    if (left.compareTo(right) > 0) {
      return left.isNested() ? null : tightest(b, a, ansi);
    }
    if (left.isNumeric() && right == Kind.DECIMAL) {
      return left.isIntegral() && CastRules.canUpCast(a, b) ? b : null;
    }
    if (left.isNumeric() && right.isNumeric()) {
      return ansi && right == Kind.FLOAT ? DataTypes.DoubleType : b;
    }
    if (left.isDatetime() && right.isDatetime()) {
      return left == Kind.DATE ? b : DataTypes.TimestampType;
    }
    if (left == Kind.STRING && right == Kind.STRING) {
      DataType text = StringTypes.unbounded(a);
      return text.equals(StringTypes.unbounded(b)) ? text : null;
    }
    if (a instanceof TimeType x && b instanceof TimeType y) {
      return x.precision() >= y.precision() ? a : b;
    }
    if (a instanceof DayTimeIntervalType x && b instanceof DayTimeIntervalType y) {
      return new DayTimeIntervalType(
          (byte) Math.min(x.startField(), y.startField()),
          (byte) Math.max(x.endField(), y.endField()));
    }
    if (a instanceof YearMonthIntervalType && b instanceof YearMonthIntervalType) {
      return DataTypes.createYearMonthIntervalType();
    }
    return byParts(a, b, (x, y) -> tightest(x, y, ansi));
  }

  /** The type of a UNION, CASE or array of the two: strings give way, or absorb with ANSI off. */
  public static @Nullable DataType wider(DataType a, DataType b, boolean ansi) {
    if (Kind.of(a).isNested() && Kind.of(b).isNested()) {
      return byParts(a, b, (x, y) -> wider(x, y, ansi));
    }
    DataType plain = widerWithoutStrings(a, b, ansi);
    if (plain != null || (Kind.of(a) == Kind.STRING) == (Kind.of(b) == Kind.STRING)) {
      return plain;
    }
    DataType other = Kind.of(a) == Kind.STRING ? b : a;
    Kind kind = Kind.of(other);
    if (kind.isNested() || kind == Kind.CALENDAR_INTERVAL) {
      return null;
    }
    if (!ansi) {
      return kind == Kind.BOOLEAN || kind == Kind.BINARY
          ? null
          : StringTypes.of(Kind.of(a) == Kind.STRING ? a : b);
    }
    if (kind.isNumeric()) {
      return kind.isIntegral() ? DataTypes.LongType : DataTypes.DoubleType;
    }
    return kind.isAnsiInterval() ? null : other;
  }

  /** As {@link #wider}, but strings mix with nothing else: the rule of greatest and least. */
  public static @Nullable DataType widerWithoutStrings(DataType a, DataType b, boolean ansi) {
    Kind left = Kind.of(a);
    Kind right = Kind.of(b);
    if (left.isNested() && right.isNested()) {
      return byParts(a, b, (x, y) -> widerWithoutStrings(x, y, ansi));
    }
    if (left.isNumeric() && right.isNumeric() && (left == Kind.DECIMAL || right == Kind.DECIMAL)) {
      return left.isFloating() || right.isFloating()
          ? DataTypes.DoubleType
          : DecimalTypes.wider(DecimalTypes.of(a), DecimalTypes.of(b));
    }
    return tightest(a, b, ansi);
  }

  /** {@link #wider} over a list; the NULL type for an empty one. */
  public static @Nullable DataType common(List<DataType> types, boolean ansi) {
    List<DataType> ordered = new ArrayList<>(types);
    if (!ansi) {
      // A date and a number meet only through a string, so strings go first.
      ordered.sort(Comparator.comparing(type -> !holdsStrings(type)));
    }
    return fold(ordered, (a, b) -> wider(a, b, ansi));
  }

  /** {@link #widerWithoutStrings} over a list. */
  public static @Nullable DataType commonWithoutStrings(List<DataType> types, boolean ansi) {
    return fold(types, (a, b) -> widerWithoutStrings(a, b, ansi));
  }

  /** The type in which {@code a = b} or {@code a < b} compares. */
  public static @Nullable DataType forComparison(DataType a, DataType b, boolean ansi) {
    Kind left = Kind.of(a);
    Kind right = Kind.of(b);
    if (left.isNested() && right.isNested()) {
      DataType tight = tightest(a, b, ansi);
      // Fields are compared by position, so their names need not agree.
      return tight == null && sameShape(a, b) ? nullable(a) : tight;
    }
    if (ansi || (left == Kind.STRING) == (right == Kind.STRING)) {
      return wider(a, b, ansi);
    }
    DataType other = left == Kind.STRING ? b : a;
    return switch (Kind.of(other).family()) {
      case NULL -> StringTypes.of(left == Kind.STRING ? a : b);
      case DECIMAL -> DataTypes.DoubleType;
      case ARRAY, MAP, STRUCT, ANSI_INTERVAL -> null;
      case BOOLEAN,
          INTEGRAL,
          FLOATING,
          STRING,
          BINARY,
          DATE,
          ANY_TIMESTAMP,
          TIME,
          CALENDAR_INTERVAL,
          VARIANT ->
          other;
    };
  }

  /** Whether an argument of type {@code from} is cast for a parameter of type {@code to}. */
  public static boolean castsImplicitly(DataType from, DataType to, boolean ansi) {
    Kind source = Kind.of(from);
    Kind target = Kind.of(to);
    if (source.isNested()) {
      return ansi
          ? CastRules.canStore(from, to)
          : CastRules.partsAllow(from, to, (a, b) -> castsImplicitly(a, b, false));
    }
    if (source == Kind.STRING && target != Kind.STRING) {
      return target.isNumeric()
          || target.isDatetime()
          || target == Kind.TIME
          || target == Kind.BINARY
          || (ansi && (target == Kind.BOOLEAN || target.isAnsiInterval()));
    }
    return CastRules.canStore(from, to)
        && (ansi || source != Kind.CALENDAR_INTERVAL || source == target);
  }

  /** Whether the types differ only in field names and in what may be NULL. */
  public static boolean sameShape(DataType a, DataType b) {
    return a.equals(b) || CastRules.partsAllow(a, b, TypeCoercion::sameShape);
  }

  /** Whether values of the type have an order: all but maps, variants and calendar intervals do. */
  public static boolean isOrderable(DataType type) {
    Kind kind = Kind.of(type);
    if (!kind.isOrderable()) {
      return false;
    }
    return !kind.isNested() || CastRules.partsAllow(type, type, (part, same) -> isOrderable(part));
  }

  /** Whether a type, or any type inside it, is of a kind. */
  public static boolean holds(DataType type, Kind kind) {
    return Kind.of(type) == kind
        || (Kind.of(type).isNested()
            && !CastRules.partsAllow(type, type, (part, same) -> !holds(part, kind)));
  }

  /** The type with every element, value and field allowed to be NULL. */
  public static DataType nullable(DataType type) {
    return type.asNullable();
  }

  private static boolean holdsStrings(DataType type) {
    return type instanceof ArrayType array
        ? holdsStrings(array.elementType())
        : Kind.of(type) == Kind.STRING;
  }

  private static @Nullable DataType fold(List<DataType> types, Rule rule) {
    DataType result = DataTypes.NullType;
    for (DataType type : types) {
      result = rule.apply(result, type);
      if (result == null) {
        return null;
      }
    }
    return result;
  }

  private static @Nullable DataType byParts(DataType a, DataType b, Rule rule) {
    if (a instanceof ArrayType x && b instanceof ArrayType y) {
      DataType element = rule.apply(x.elementType(), y.elementType());
      return element == null ? null : new ArrayType(element, x.containsNull() || y.containsNull());
    }
    if (a instanceof MapType x && b instanceof MapType y) {
      DataType key = rule.apply(x.keyType(), y.keyType());
      DataType value = rule.apply(x.valueType(), y.valueType());
      return key == null || value == null
          ? null
          : new MapType(key, value, x.valueContainsNull() || y.valueContainsNull());
    }
    if (!(a instanceof StructType x && b instanceof StructType y) || x.size() != y.size()) {
      return null;
    }
    StructField[] fields = new StructField[x.size()];
    for (int i = 0; i < fields.length; i++) {
      StructField left = x.apply(i);
      StructField right = y.apply(i);
      DataType type = rule.apply(left.dataType(), right.dataType());
      if (type == null || !left.name().equalsIgnoreCase(right.name())) {
        return null;
      }
      fields[i] = new StructField(left.name(), type, left.nullable() || right.nullable());
    }
    return new StructType(fields);
  }
}
