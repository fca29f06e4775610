package dev.glint.formats.rows;

import dev.glint.error.GeneralErrors;
import dev.glint.formats.file.Unreadable;
import dev.glint.spi.format.RowFormat;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructType;
import dev.glint.types.Decimals;
import dev.glint.types.JavaTimes;
import dev.glint.types.Kind;
import dev.glint.types.MapValue;
import dev.glint.types.TimesOfDay;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Converts between boxed values and the plain Java values of a {@link RowFormat}. */
final class JavaValues {
  private JavaValues() {}

  static @Nullable Object toJava(@Nullable Object boxed, DataType type) {
    if (boxed == null) {
      return null;
    }
    return switch (Kind.of(type)) {
      case BOOLEAN, BYTE, SHORT, INT, LONG, FLOAT, DOUBLE, DECIMAL, STRING, BINARY -> boxed;
      case DATE -> LocalDate.ofEpochDay((Integer) boxed);
      case TIMESTAMP -> JavaTimes.instant((Long) boxed);
      case TIMESTAMP_NTZ -> JavaTimes.localDateTime((Long) boxed);
      case TIME -> LocalTime.ofNanoOfDay((Long) boxed);
      case YEAR_MONTH_INTERVAL -> Period.ofMonths((Integer) boxed).normalized();
      case DAY_TIME_INTERVAL -> JavaTimes.duration((Long) boxed);
      case ARRAY, STRUCT -> each((List<?>) boxed, type, JavaValues::toJava);
      case MAP -> {
        MapValue entries = (MapValue) boxed;
        Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
        for (int i = 0; i < entries.size(); i++) {
          map.put(
              toJava(entries.keys().get(i), ((MapType) type).keyType()),
              toJava(entries.values().get(i), ((MapType) type).valueType()));
        }
        yield map;
      }
      default -> throw GeneralErrors.unsupported("the type " + type.sql() + " in a RowFormat");
    };
  }

  /** Throws {@link Unreadable} if the value is not of the type. */
  static @Nullable Object toBoxed(@Nullable Object value, DataType type) {
    if (value == null) {
      return null;
    }
    return switch (Kind.of(type)) {
      case BOOLEAN -> as(Boolean.class, value, type);
      case BYTE -> as(Byte.class, value, type);
      case SHORT -> as(Short.class, value, type);
      case INT -> as(Integer.class, value, type);
      case LONG -> as(Long.class, value, type);
      case FLOAT -> as(Float.class, value, type);
      case DOUBLE -> as(Double.class, value, type);
      case STRING -> as(String.class, value, type);
      case BINARY -> as(byte[].class, value, type);
      case DECIMAL -> decimal(as(BigDecimal.class, value, type), (DecimalType) type);
      case DATE -> JavaTimes.days(as(LocalDate.class, value, type));
      case TIMESTAMP -> JavaTimes.micros(as(Instant.class, value, type));
      case TIMESTAMP_NTZ ->
          JavaTimes.micros(as(LocalDateTime.class, value, type).toInstant(ZoneOffset.UTC));
      case TIME -> TimesOfDay.truncate(as(LocalTime.class, value, type).toNanoOfDay(), type);
      case YEAR_MONTH_INTERVAL -> Math.toIntExact(as(Period.class, value, type).toTotalMonths());
      case DAY_TIME_INTERVAL -> JavaTimes.micros(as(Duration.class, value, type));
      case ARRAY, STRUCT -> each(as(List.class, value, type), type, JavaValues::toBoxed);
      case MAP -> map(as(Map.class, value, type), (MapType) type);
      default -> throw GeneralErrors.unsupported("the type " + type.sql() + " in a RowFormat");
    };
  }

  static void checkLength(List<?> row, StructType type) {
    if (row.size() != type.size()) {
      throw new Unreadable(
          "the format gave " + row.size() + " values for " + type.size() + " fields");
    }
  }

  private interface Conversion {
    @Nullable Object apply(@Nullable Object value, DataType type);
  }

  private static List<@Nullable Object> each(List<?> values, DataType type, Conversion conversion) {
    if (type instanceof StructType struct) {
      checkLength(values, struct);
    }
    List<@Nullable Object> converted = new ArrayList<>(values.size());
    for (Object value : values) {
      converted.add(
          conversion.apply(
              value,
              type instanceof StructType struct
                  ? struct.apply(converted.size()).dataType()
                  : ((ArrayType) type).elementType()));
    }
    return converted;
  }

  private static MapValue map(Map<?, ?> map, MapType type) {
    List<@Nullable Object> keys = new ArrayList<>();
    List<@Nullable Object> values = new ArrayList<>();
    map.forEach(
        (key, value) -> {
          Unreadable.unless(key != null, "the format gave a map with a null key");
          keys.add(toBoxed(key, type.keyType()));
          values.add(toBoxed(value, type.valueType()));
        });
    return new MapValue(keys, values);
  }

  private static BigDecimal decimal(BigDecimal value, DecimalType type) {
    BigDecimal fitted = Decimals.fit(value, type.precision(), type.scale());
    if (fitted == null) {
      throw new Unreadable("the format gave a number that is too large for " + type.sql());
    }
    return fitted;
  }

  private static <T> T as(Class<T> wanted, Object value, DataType type) {
    if (!wanted.isInstance(value)) {
      throw new Unreadable(
          "the format gave the class %s for %s, which takes %s"
              .formatted(value.getClass().getSimpleName(), type.sql(), wanted.getSimpleName()));
    }
    return wanted.cast(value);
  }
}
