package dev.glint.connect.plan;

import com.google.protobuf.ByteString;
import dev.glint.error.ConnectErrors;
import dev.glint.error.DatasetErrors;
import dev.glint.error.GeneralErrors;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.TimeType;
import dev.glint.syntax.Expr;
import dev.glint.types.DecimalTypes;
import dev.glint.types.Decimals;
import dev.glint.types.IntervalValue;
import dev.glint.types.Kind;
import dev.glint.types.MapValue;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.spark.connect.proto.Expression.Literal;
import org.jspecify.annotations.Nullable;

/** Constants to and from their messages. Values are boxed as {@link Kind} describes. */
public final class LiteralMessages {
  private final PlanTranslation translation;

  LiteralMessages(PlanTranslation translation) {
    this.translation = translation;
  }

  Expr.Literal read(Literal literal) {
    DataType type = typeOf(literal);
    return new Expr.Literal(type, value(literal, type));
  }

  @SuppressWarnings("deprecation") // Clients before 4.1 send a nested type in these fields.
  private DataType typeOf(Literal literal) {
    if (literal.hasDataType()) {
      return translation.type(literal.getDataType());
    }
    return switch (literal.getLiteralTypeCase()) {
      case NULL -> translation.type(literal.getNull());
      case BOOLEAN -> DataTypes.BooleanType;
      case BYTE -> DataTypes.ByteType;
      case SHORT -> DataTypes.ShortType;
      case INTEGER -> DataTypes.IntegerType;
      case LONG -> DataTypes.LongType;
      case FLOAT -> DataTypes.FloatType;
      case DOUBLE -> DataTypes.DoubleType;
      case DECIMAL -> decimalType(literal.getDecimal());
      case STRING -> DataTypes.StringType;
      case BINARY -> DataTypes.BinaryType;
      case DATE -> DataTypes.DateType;
      case TIMESTAMP -> DataTypes.TimestampType;
      case TIMESTAMP_NTZ -> DataTypes.TimestampNTZType;
      case TIME ->
          literal.getTime().hasPrecision()
              ? new TimeType(literal.getTime().getPrecision())
              : TimeType.apply();
      case CALENDAR_INTERVAL -> DataTypes.CalendarIntervalType;
      case YEAR_MONTH_INTERVAL -> DataTypes.createYearMonthIntervalType();
      case DAY_TIME_INTERVAL -> DataTypes.createDayTimeIntervalType();
      case ARRAY -> new ArrayType(translation.type(literal.getArray().getElementType()), true);
      case MAP ->
          new MapType(
              translation.type(literal.getMap().getKeyType()),
              translation.type(literal.getMap().getValueType()),
              true);
      case STRUCT -> translation.type(literal.getStruct().getStructType());
      default -> throw Unsupported.kind("literal", literal.getLiteralTypeCase());
    };
  }

  /** The stated precision and scale, or more where the digits need it. */
  private static DecimalType decimalType(Literal.Decimal decimal) {
    DecimalType needed = DecimalTypes.of(new BigDecimal(decimal.getValue()));
    int scale = Math.max(needed.scale(), decimal.getScale());
    int digits = Math.min(DecimalType.MAX_PRECISION, needed.precision() - needed.scale() + scale);
    return new DecimalType(Math.max(digits, decimal.getPrecision()), scale);
  }

  /** A client may state a wider type than it sends, and a wrong one must not reach the engine. */
  private @Nullable Object value(Literal literal, DataType type) {
    if (literal.hasNull()) {
      return null;
    } else if (literal.hasArray() && type instanceof ArrayType array) {
      return values(literal.getArray().getElementsList(), i -> array.elementType());
    } else if (literal.hasMap()
        && type instanceof MapType map
        && literal.getMap().getKeysCount() == literal.getMap().getValuesCount()) {
      return new MapValue(
          values(literal.getMap().getKeysList(), i -> map.keyType()),
          values(literal.getMap().getValuesList(), i -> map.valueType()));
    } else if (literal.hasStruct()
        && type instanceof StructType struct
        && literal.getStruct().getElementsCount() == struct.size()) {
      return values(literal.getStruct().getElementsList(), i -> struct.apply(i).dataType());
    }
    DataType own =
        literal.hasDataType()
            ? typeOf(literal.toBuilder().clearDataType().build())
            : typeOf(literal);
    Object value = scalar(literal, own);
    return own.equals(type)
        ? value
        : translation
            .state()
            .analyzer()
            .constant(new Expr.Cast(new Expr.Literal(own, value), type, false, null))
            .value();
  }

  private List<@Nullable Object> values(List<Literal> literals, IntFunction<DataType> types) {
    List<@Nullable Object> values = new ArrayList<>(literals.size());
    for (Literal literal : literals) {
      values.add(value(literal, types.apply(values.size())));
    }
    return values;
  }

  private static Object scalar(Literal literal, DataType type) {
    return switch (literal.getLiteralTypeCase()) {
      case BOOLEAN -> literal.getBoolean();
      case BYTE -> (Object) (byte) literal.getByte();
      case SHORT -> (Object) (short) literal.getShort();
      case INTEGER -> literal.getInteger();
      case LONG -> literal.getLong();
      case FLOAT -> literal.getFloat();
      case DOUBLE -> literal.getDouble();
      case DECIMAL -> decimal(new BigDecimal(literal.getDecimal().getValue()), (DecimalType) type);
      case STRING -> literal.getString();
      case BINARY -> literal.getBinary().toByteArray();
      case DATE -> literal.getDate();
      case TIMESTAMP -> literal.getTimestamp();
      case TIMESTAMP_NTZ -> literal.getTimestampNtz();
      case TIME -> literal.getTime().getNano();
      case YEAR_MONTH_INTERVAL -> literal.getYearMonthInterval();
      case DAY_TIME_INTERVAL -> literal.getDayTimeInterval();
      case CALENDAR_INTERVAL ->
          new IntervalValue(
              literal.getCalendarInterval().getMonths(),
              literal.getCalendarInterval().getDays(),
              literal.getCalendarInterval().getMicroseconds());
      default -> throw ConnectErrors.invalidRequest("A literal does not have its stated type.");
    };
  }

  private static BigDecimal decimal(BigDecimal number, DecimalType type) {
    BigDecimal fitted = Decimals.fit(number, type.precision(), type.scale());
    if (fitted == null) {
      throw DatasetErrors.decimalTooLarge(number, type.sql());
    }
    return fitted;
  }

  @SuppressWarnings("deprecation") // Clients before 4.1 read a nested type from these fields.
  public static Literal write(@Nullable Object value, DataType type) {
    Literal.Builder literal = Literal.newBuilder();
    if (value == null) {
      return literal.setNull(TypeMessages.write(type)).build();
    }
    return (switch (Kind.of(type)) {
          case BOOLEAN -> literal.setBoolean((Boolean) value);
          case BYTE -> literal.setByte((Byte) value);
          case SHORT -> literal.setShort((Short) value);
          case INT -> literal.setInteger((Integer) value);
          case LONG -> literal.setLong((Long) value);
          case FLOAT -> literal.setFloat((Float) value);
          case DOUBLE -> literal.setDouble((Double) value);
          case DECIMAL ->
              literal.setDecimal(
                  Literal.Decimal.newBuilder()
                      .setValue(((BigDecimal) value).toPlainString())
                      .setPrecision(((DecimalType) type).precision())
                      .setScale(((DecimalType) type).scale()));
          case STRING -> literal.setString((String) value);
          case BINARY -> literal.setBinary(ByteString.copyFrom((byte[]) value));
          case DATE -> literal.setDate((Integer) value);
          case TIMESTAMP -> literal.setTimestamp((Long) value);
          case TIMESTAMP_NTZ -> literal.setTimestampNtz((Long) value);
          case TIME ->
              literal.setTime(
                  Literal.Time.newBuilder()
                      .setNano((Long) value)
                      .setPrecision(((TimeType) type).precision()));
          case YEAR_MONTH_INTERVAL -> literal.setYearMonthInterval((Integer) value);
          case DAY_TIME_INTERVAL -> literal.setDayTimeInterval((Long) value);
          case CALENDAR_INTERVAL -> {
            IntervalValue interval = (IntervalValue) value;
            yield literal.setCalendarInterval(
                Literal.CalendarInterval.newBuilder()
                    .setMonths(interval.months())
                    .setDays(interval.days())
                    .setMicroseconds(interval.microseconds()));
          }
          case ARRAY -> {
            DataType element = ((ArrayType) type).elementType();
            yield literal.setArray(
                Literal.Array.newBuilder()
                    .setElementType(TypeMessages.write(element))
                    .addAllElements(writeAll((List<?>) value, i -> element)));
          }
          case MAP -> {
            MapType map = (MapType) type;
            yield literal.setMap(
                Literal.Map.newBuilder()
                    .setKeyType(TypeMessages.write(map.keyType()))
                    .setValueType(TypeMessages.write(map.valueType()))
                    .addAllKeys(writeAll(((MapValue) value).keys(), i -> map.keyType()))
                    .addAllValues(writeAll(((MapValue) value).values(), i -> map.valueType())));
          }
          case STRUCT ->
              literal.setStruct(
                  Literal.Struct.newBuilder()
                      .setStructType(TypeMessages.write(type))
                      .addAllElements(
                          writeAll((List<?>) value, i -> ((StructType) type).apply(i).dataType())));
          default -> throw GeneralErrors.unsupported("a metric of the type " + type.sql());
        })
        .build();
  }

  private static List<Literal> writeAll(List<?> values, IntFunction<DataType> types) {
    return IntStream.range(0, values.size())
        .mapToObj(i -> write(values.get(i), types.apply(i)))
        .toList();
  }
}
