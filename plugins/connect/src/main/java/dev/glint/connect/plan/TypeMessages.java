package dev.glint.connect.plan;

import dev.glint.error.ConnectErrors;
import dev.glint.error.SqlError;
import dev.glint.parser.SqlParser;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.CharType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DayTimeIntervalType;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.Metadata;
import dev.glint.sql.types.StringType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.TimeType;
import dev.glint.sql.types.VarcharType;
import dev.glint.sql.types.YearMonthIntervalType;
import dev.glint.types.Kind;
import org.apache.spark.connect.proto.DataType;

/** Data types to and from their messages. */
public final class TypeMessages {
  private TypeMessages() {}

  /** A type that a client gives as JSON, as DDL for columns, or as DDL for one type. */
  public static dev.glint.sql.types.DataType parse(String text, SqlParser parser) {
    String start = text.stripLeading();
    if (start.startsWith("{") || start.startsWith("\"")) {
      return dev.glint.sql.types.DataType.fromJson(text);
    }
    try {
      return parser.tableSchema(text);
    } catch (SqlError notColumns) {
      try {
        return parser.dataType(text);
      } catch (SqlError notType) {
        throw notColumns;
      }
    }
  }

  static StructType columns(dev.glint.sql.types.DataType type) {
    if (type instanceof StructType struct) {
      return struct;
    }
    throw ConnectErrors.invalidRequest("A schema must be a struct, not " + type.sql() + ".");
  }

  static dev.glint.sql.types.DataType read(DataType type, SqlParser parser) {
    return switch (type.getKindCase()) {
      case NULL -> DataTypes.NullType;
      case BOOLEAN -> DataTypes.BooleanType;
      case BYTE -> DataTypes.ByteType;
      case SHORT -> DataTypes.ShortType;
      case INTEGER -> DataTypes.IntegerType;
      case LONG -> DataTypes.LongType;
      case FLOAT -> DataTypes.FloatType;
      case DOUBLE -> DataTypes.DoubleType;
      case DECIMAL ->
          new DecimalType(
              type.getDecimal().hasPrecision() ? type.getDecimal().getPrecision() : 10,
              type.getDecimal().getScale());
      case STRING -> string(type.getString().getCollation(), parser);
      case CHAR -> new CharType(type.getChar().getLength());
      case VAR_CHAR -> new VarcharType(type.getVarChar().getLength());
      case BINARY -> DataTypes.BinaryType;
      case DATE -> DataTypes.DateType;
      case TIMESTAMP -> DataTypes.TimestampType;
      case TIMESTAMP_NTZ -> DataTypes.TimestampNTZType;
      case CALENDAR_INTERVAL -> DataTypes.CalendarIntervalType;
      case YEAR_MONTH_INTERVAL -> {
        var fields = type.getYearMonthInterval();
        int end =
            fields.hasEndField()
                ? fields.getEndField()
                : fields.hasStartField() ? fields.getStartField() : YearMonthIntervalType.MONTH;
        yield new YearMonthIntervalType((byte) fields.getStartField(), (byte) end);
      }
      case DAY_TIME_INTERVAL -> {
        var fields = type.getDayTimeInterval();
        int end =
            fields.hasEndField()
                ? fields.getEndField()
                : fields.hasStartField() ? fields.getStartField() : DayTimeIntervalType.SECOND;
        yield new DayTimeIntervalType((byte) fields.getStartField(), (byte) end);
      }
      case ARRAY ->
          new ArrayType(
              read(type.getArray().getElementType(), parser), type.getArray().getContainsNull());
      case MAP ->
          new MapType(
              read(type.getMap().getKeyType(), parser),
              read(type.getMap().getValueType(), parser),
              type.getMap().getValueContainsNull());
      case STRUCT ->
          new StructType(
              type.getStruct().getFieldsList().stream()
                  .map(field -> field(field, parser))
                  .toArray(StructField[]::new));
      case TIME ->
          type.getTime().hasPrecision()
              ? new TimeType(type.getTime().getPrecision())
              : TimeType.apply();
      case VARIANT -> DataTypes.VariantType;
      case UNPARSED -> parse(type.getUnparsed().getDataTypeString(), parser);
      default -> throw Unsupported.kind("type", type.getKindCase());
    };
  }

  private static dev.glint.sql.types.DataType string(String collation, SqlParser parser) {
    return collation.isEmpty() || collation.equals("UTF8_BINARY")
        ? DataTypes.StringType
        : parser.dataType("STRING COLLATE `" + collation.replace("`", "``") + "`");
  }

  private static StructField field(DataType.StructField field, SqlParser parser) {
    return new StructField(
        field.getName(),
        read(field.getDataType(), parser),
        field.getNullable(),
        field.getMetadata().isEmpty() ? Metadata.empty() : Metadata.fromJson(field.getMetadata()));
  }

  public static DataType write(dev.glint.sql.types.DataType type) {
    var message = DataType.newBuilder();
    return (switch (Kind.of(type)) {
          case NULL -> message.setNull(DataType.NULL.getDefaultInstance());
          case BOOLEAN -> message.setBoolean(DataType.Boolean.getDefaultInstance());
          case BYTE -> message.setByte(DataType.Byte.getDefaultInstance());
          case SHORT -> message.setShort(DataType.Short.getDefaultInstance());
          case INT -> message.setInteger(DataType.Integer.getDefaultInstance());
          case LONG -> message.setLong(DataType.Long.getDefaultInstance());
          case FLOAT -> message.setFloat(DataType.Float.getDefaultInstance());
          case DOUBLE -> message.setDouble(DataType.Double.getDefaultInstance());
          case DECIMAL ->
              message.setDecimal(
                  DataType.Decimal.newBuilder()
                      .setPrecision(((DecimalType) type).precision())
                      .setScale(((DecimalType) type).scale()));
          case STRING -> writeString(type, message);
          case BINARY -> message.setBinary(DataType.Binary.getDefaultInstance());
          case DATE -> message.setDate(DataType.Date.getDefaultInstance());
          case TIMESTAMP -> message.setTimestamp(DataType.Timestamp.getDefaultInstance());
          case TIMESTAMP_NTZ -> message.setTimestampNtz(DataType.TimestampNTZ.getDefaultInstance());
          case TIME ->
              message.setTime(
                  DataType.Time.newBuilder().setPrecision(((TimeType) type).precision()));
          case VARIANT -> message.setVariant(DataType.Variant.getDefaultInstance());
          case YEAR_MONTH_INTERVAL ->
              message.setYearMonthInterval(
                  DataType.YearMonthInterval.newBuilder()
                      .setStartField(((YearMonthIntervalType) type).startField())
                      .setEndField(((YearMonthIntervalType) type).endField()));
          case DAY_TIME_INTERVAL ->
              message.setDayTimeInterval(
                  DataType.DayTimeInterval.newBuilder()
                      .setStartField(((DayTimeIntervalType) type).startField())
                      .setEndField(((DayTimeIntervalType) type).endField()));
          case CALENDAR_INTERVAL ->
              message.setCalendarInterval(DataType.CalendarInterval.getDefaultInstance());
          case ARRAY ->
              message.setArray(
                  DataType.Array.newBuilder()
                      .setElementType(write(((ArrayType) type).elementType()))
                      .setContainsNull(((ArrayType) type).containsNull()));
          case MAP ->
              message.setMap(
                  DataType.Map.newBuilder()
                      .setKeyType(write(((MapType) type).keyType()))
                      .setValueType(write(((MapType) type).valueType()))
                      .setValueContainsNull(((MapType) type).valueContainsNull()));
          case STRUCT ->
              message.setStruct(
                  DataType.Struct.newBuilder()
                      .addAllFields(
                          ((StructType) type)
                              .toList().stream().map(TypeMessages::writeField).toList()));
        })
        .build();
  }

  private static DataType.Builder writeString(
      dev.glint.sql.types.DataType type, DataType.Builder message) {
    if (type instanceof CharType fixed) {
      return message.setChar(DataType.Char.newBuilder().setLength(fixed.length()));
    } else if (type instanceof VarcharType bounded) {
      return message.setVarChar(DataType.VarChar.newBuilder().setLength(bounded.length()));
    }
    return message.setString(
        DataType.String.newBuilder().setCollation(((StringType) type).collationName()));
  }

  private static DataType.StructField writeField(StructField field) {
    var message =
        DataType.StructField.newBuilder()
            .setName(field.name())
            .setDataType(write(field.dataType()))
            .setNullable(field.nullable());
    return (field.metadata().isEmpty() ? message : message.setMetadata(field.metadata().json()))
        .build();
  }
}
