package dev.glint.session.arrow;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.vector.Layout;
import dev.glint.session.run.Schemas;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.types.Kind;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.arrow.vector.dictionary.DictionaryProvider;
import org.apache.arrow.vector.types.DateUnit;
import org.apache.arrow.vector.types.FloatingPointPrecision;
import org.apache.arrow.vector.types.IntervalUnit;
import org.apache.arrow.vector.types.TimeUnit;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.FieldType;
import org.jspecify.annotations.Nullable;

/** SQL types as Arrow's, and back. */
final class ArrowTypes {
  private ArrowTypes() {}

  static Field toArrow(String name, DataType type, boolean nullable, ZoneId zone) {
    List<Field> children = new ArrayList<>();
    if (type instanceof ArrayType array) {
      children.add(toArrow("element", array.elementType(), array.containsNull(), zone));
    } else if (type instanceof MapType map) {
      StructType entry =
          new StructType()
              .add("key", map.keyType(), false)
              .add("value", map.valueType(), map.valueContainsNull());
      children.add(toArrow("entries", entry, false, zone));
    } else if (type instanceof StructType struct) {
      struct.forEach(
          field -> children.add(toArrow(field.name(), field.dataType(), field.nullable(), zone)));
    }
    return new Field(name, new FieldType(nullable, toArrow(type, zone), null), children);
  }

  private static ArrowType toArrow(DataType type, ZoneId zone) {
    return switch (Kind.of(type)) {
      case NULL -> ArrowType.Null.INSTANCE;
      case BOOLEAN -> ArrowType.Bool.INSTANCE;
      case BYTE, SHORT, INT, LONG -> new ArrowType.Int(Byte.SIZE * Layout.of(type).width(), true);
      case FLOAT -> new ArrowType.FloatingPoint(FloatingPointPrecision.SINGLE);
      case DOUBLE -> new ArrowType.FloatingPoint(FloatingPointPrecision.DOUBLE);
      case DECIMAL ->
          new ArrowType.Decimal(
              ((DecimalType) type).precision(), ((DecimalType) type).scale(), 128);
      case STRING -> ArrowType.Utf8.INSTANCE;
      case BINARY -> ArrowType.Binary.INSTANCE;
      case DATE -> new ArrowType.Date(DateUnit.DAY);
      case TIMESTAMP ->
          new ArrowType.Timestamp(
              TimeUnit.MICROSECOND, zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId());
      case TIMESTAMP_NTZ -> new ArrowType.Timestamp(TimeUnit.MICROSECOND, null);
      case YEAR_MONTH_INTERVAL -> new ArrowType.Interval(IntervalUnit.YEAR_MONTH);
      case DAY_TIME_INTERVAL -> new ArrowType.Duration(TimeUnit.MICROSECOND);
      case CALENDAR_INTERVAL -> new ArrowType.Interval(IntervalUnit.MONTH_DAY_NANO);
      case ARRAY -> ArrowType.List.INSTANCE;
      case MAP -> new ArrowType.Map(false);
      case STRUCT -> ArrowType.Struct.INSTANCE;
    };
  }

  /** Every field is nullable, since Arrow does not hold a vector to what its field says. */
  static StructType fromArrow(List<Field> fields, @Nullable DictionaryProvider dictionaries) {
    return Schemas.of(
        fields.stream()
            .map(
                field ->
                    new StructField(
                        Objects.toString(field.getName(), ""),
                        fromArrow(field, dictionaries),
                        true))
            .toList());
  }

  static org.apache.arrow.vector.FieldVector dictionary(
      Field field, @Nullable DictionaryProvider dictionaries) {
    var dictionary =
        dictionaries == null ? null : dictionaries.lookup(field.getDictionary().getId());
    if (dictionary == null) {
      throw GeneralErrors.unsupported(
          "the dictionary-encoded column `"
              + field.getName()
              + "` without its dictionary; pass an ArrowReader");
    }
    return dictionary.getVector();
  }

  private static DataType fromArrow(Field field, @Nullable DictionaryProvider dictionaries) {
    if (field.getDictionary() != null) {
      return fromArrow(dictionary(field, dictionaries).getField(), dictionaries);
    }
    ArrowType type = field.getType();
    DataType found =
        switch (type.getTypeID()) {
          case Null -> DataTypes.NullType;
          case Bool -> DataTypes.BooleanType;
          case Int -> integer((ArrowType.Int) type);
          case FloatingPoint ->
              ((ArrowType.FloatingPoint) type).getPrecision() == FloatingPointPrecision.DOUBLE
                  ? DataTypes.DoubleType
                  : DataTypes.FloatType;
          case Decimal -> decimal((ArrowType.Decimal) type);
          case Utf8, LargeUtf8, Utf8View -> DataTypes.StringType;
          case Binary, LargeBinary, BinaryView, FixedSizeBinary -> DataTypes.BinaryType;
          case Date -> DataTypes.DateType;
          case Timestamp ->
              ((ArrowType.Timestamp) type).getTimezone() == null
                  ? DataTypes.TimestampNTZType
                  : DataTypes.TimestampType;
          case Duration -> DataTypes.createDayTimeIntervalType();
          case Interval -> interval((ArrowType.Interval) type);
          case List, LargeList, FixedSizeList ->
              new ArrayType(fromArrow(field.getChildren().get(0), dictionaries), true);
          case Map -> map(fromArrow(field.getChildren().get(0).getChildren(), dictionaries));
          case Struct -> fromArrow(field.getChildren(), dictionaries);
          default -> null;
        };
    if (found == null) {
      throw GeneralErrors.unsupported(
          "the Arrow type " + type + " of the column `" + field.getName() + "`");
    }
    return found;
  }

  /** An unsigned integer gets the next wider type. */
  private static DataType integer(ArrowType.Int type) {
    return switch (type.getIsSigned() ? type.getBitWidth() : 2 * type.getBitWidth()) {
      case Byte.SIZE -> DataTypes.ByteType;
      case Short.SIZE -> DataTypes.ShortType;
      case Integer.SIZE -> DataTypes.IntegerType;
      case Long.SIZE -> DataTypes.LongType;
      default -> new DecimalType(20, 0);
    };
  }

  private static @Nullable DataType decimal(ArrowType.Decimal type) {
    boolean fits =
        type.getPrecision() <= DecimalType.MAX_PRECISION
            && type.getScale() >= 0
            && type.getScale() <= type.getPrecision();
    return fits ? new DecimalType(type.getPrecision(), type.getScale()) : null;
  }

  private static @Nullable DataType interval(ArrowType.Interval type) {
    return switch (type.getUnit()) {
      case YEAR_MONTH -> DataTypes.createYearMonthIntervalType();
      case MONTH_DAY_NANO -> DataTypes.CalendarIntervalType;
      case DAY_TIME -> null;
    };
  }

  private static DataType map(StructType entry) {
    return new MapType(entry.apply(0).dataType(), entry.apply(1).dataType(), true);
  }
}
