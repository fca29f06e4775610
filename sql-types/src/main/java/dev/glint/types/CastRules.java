package dev.glint.types;

import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.TimeType;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** Which conversions between types are allowed. */
public final class CastRules {
  private CastRules() {}

  /** Whether CAST takes the pair. TRY_CAST follows the ANSI rules. */
  public static boolean canCast(DataType from, DataType to, boolean ansi) {
    Kind source = Kind.of(from);
    Kind target = Kind.of(to);
    if (source == Kind.NULL || target == Kind.STRING) {
      return true;
    }
    if (source == Kind.VARIANT) {
      return fitsVariant(to, true);
    }
    if (target == Kind.VARIANT) {
      return fitsVariant(from, false);
    }
    if (source.isNested() || target.isNested()) {
      return partsAllow(from, to, (a, b) -> canCast(a, b, ansi));
    }
    if (source == target || source == Kind.STRING) {
      return target != Kind.NULL;
    }
    return switch (target.family()) {
      case BINARY -> !ansi && source.isIntegral();
      case BOOLEAN ->
          source.isNumeric() || (!ansi && (source == Kind.DATE || source == Kind.TIMESTAMP));
      case TIME -> source.isTimestamp();
      case DATE, ANY_TIMESTAMP ->
          source.isDatetime()
              || (source == Kind.TIME && target.isTimestamp())
              || (target == Kind.TIMESTAMP
                  && (source.isNumeric() || (!ansi && source == Kind.BOOLEAN)));
      case ANSI_INTERVAL -> source.isIntegral() || source == Kind.DECIMAL;
      case INTEGRAL, DECIMAL, FLOATING ->
          source.isNumeric()
              || source == Kind.BOOLEAN
              || source == Kind.TIMESTAMP
              || (!ansi && source == Kind.DATE)
              || ((source.isAnsiInterval() || source == Kind.TIME) && !target.isFloating());
      case NULL, STRING, CALENDAR_INTERVAL, VARIANT, ARRAY, MAP, STRUCT -> false;
    };
  }

  /**
   * Whether a VARIANT has a form for the values of a type.
   *
   * @param objects whether structs and maps count, which lose the order of their members in it
   */
  public static boolean fitsVariant(DataType type, boolean objects) {
    return switch (Kind.of(type).family()) {
      case BOOLEAN,
          INTEGRAL,
          FLOATING,
          DECIMAL,
          STRING,
          BINARY,
          DATE,
          ANY_TIMESTAMP,
          TIME,
          VARIANT ->
          true;

      case NULL, ANSI_INTERVAL, CALENDAR_INTERVAL -> false;
      case ARRAY -> fitsVariant(((ArrayType) type).elementType(), objects);
      case MAP ->
          objects
              && Kind.of(((MapType) type).keyType()) == Kind.STRING
              && fitsVariant(((MapType) type).valueType(), true);
      case STRUCT -> objects && partsAllow(type, type, (field, same) -> fitsVariant(field, true));
    };
  }

  /** Whether INSERT may store such a value in such a column, under the ANSI policy. */
  public static boolean canStore(DataType from, DataType to) {
    Kind source = Kind.of(from);
    Kind target = Kind.of(to);
    if (source.isNested()) {
      return partsAllow(from, to, CastRules::canStore);
    }
    return source == target
        || source == Kind.NULL
        || target == Kind.STRING
        || (source.isNumeric() && target.isNumeric())
        || (source.isDatetime() && target.isDatetime())
        || (source == Kind.TIME && target.isTimestamp())
        || (source.isTimestamp() && target == Kind.TIME);
  }

  /** Whether the cast widens: it is made without being asked for when rows become objects. */
  public static boolean canUpCast(DataType from, DataType to) {
    Kind source = Kind.of(from);
    Kind target = Kind.of(to);
    if (source.isNested()) {
      return partsAllow(from, to, CastRules::canUpCast);
    }
    if (from instanceof TimeType coarse && to instanceof TimeType fine) {
      return coarse.precision() <= fine.precision();
    }
    if (source.isNumeric() && target.isNumeric()) {
      if (source != Kind.DECIMAL && target != Kind.DECIMAL) {
        return source.compareTo(target) <= 0;
      }
      if (source.isFloating() || target.isFloating()) {
        return false;
      }
      DecimalType narrow = DecimalTypes.of(from);
      DecimalType wide = DecimalTypes.of(to);
      int room = DecimalTypes.wholeDigits(wide) - DecimalTypes.wholeDigits(narrow);
      return wide.scale() >= narrow.scale() && room >= (target.isIntegral() ? 1 : 0);
    }
    return source == target
        || source == Kind.NULL
        || target == Kind.STRING
        || (source.isDatetime() && target.isDatetime() && target != Kind.DATE)
        || (source == Kind.TIMESTAMP && target == Kind.LONG)
        || (source == Kind.LONG && target == Kind.TIMESTAMP);
  }

  /** Whether the types are nested alike, and {@code rule} holds for each pair of their parts. */
  static boolean partsAllow(DataType from, DataType to, BiPredicate<DataType, DataType> rule) {
    if (from instanceof ArrayType a && to instanceof ArrayType b) {
      return rule.test(a.elementType(), b.elementType());
    }
    if (from instanceof MapType a && to instanceof MapType b) {
      return rule.test(a.keyType(), b.keyType()) && rule.test(a.valueType(), b.valueType());
    }
    if (from instanceof StructType a && to instanceof StructType b && a.size() == b.size()) {
      return IntStream.range(0, a.size())
          .allMatch(i -> rule.test(a.apply(i).dataType(), b.apply(i).dataType()));
    }
    return false;
  }
}
