package dev.glint.sql.types;

import java.util.List;

/** The data types that have no parameters, and factories for those that do. */
public final class DataTypes {
  public static final DataType NullType = dev.glint.sql.types.NullType.INSTANCE;
  public static final DataType BooleanType = dev.glint.sql.types.BooleanType.INSTANCE;
  public static final DataType ByteType = dev.glint.sql.types.ByteType.INSTANCE;
  public static final DataType ShortType = dev.glint.sql.types.ShortType.INSTANCE;
  public static final DataType IntegerType = dev.glint.sql.types.IntegerType.INSTANCE;
  public static final DataType LongType = dev.glint.sql.types.LongType.INSTANCE;
  public static final DataType FloatType = dev.glint.sql.types.FloatType.INSTANCE;
  public static final DataType DoubleType = dev.glint.sql.types.DoubleType.INSTANCE;
  public static final DataType BinaryType = dev.glint.sql.types.BinaryType.INSTANCE;
  public static final DataType DateType = dev.glint.sql.types.DateType.INSTANCE;
  public static final DataType TimestampType = dev.glint.sql.types.TimestampType.INSTANCE;
  public static final DataType TimestampNTZType = dev.glint.sql.types.TimestampNTZType.INSTANCE;
  public static final DataType CalendarIntervalType =
      dev.glint.sql.types.CalendarIntervalType.INSTANCE;
  public static final DataType StringType = dev.glint.sql.types.StringType.INSTANCE;

  public static final DataType VariantType = dev.glint.sql.types.VariantType.INSTANCE;

  private DataTypes() {}

  public static DecimalType createDecimalType(int precision, int scale) {
    return new DecimalType(precision, scale);
  }

  /** The decimal type that SQL means by a bare DECIMAL: ten digits, none after the point. */
  public static DecimalType createDecimalType() {
    return new DecimalType(10, 0);
  }

  public static ArrayType createArrayType(DataType elementType) {
    return new ArrayType(elementType, true);
  }

  public static ArrayType createArrayType(DataType elementType, boolean containsNull) {
    return new ArrayType(elementType, containsNull);
  }

  public static MapType createMapType(DataType keyType, DataType valueType) {
    return new MapType(keyType, valueType, true);
  }

  public static MapType createMapType(
      DataType keyType, DataType valueType, boolean valueContainsNull) {
    return new MapType(keyType, valueType, valueContainsNull);
  }

  public static CharType createCharType(int length) {
    return new CharType(length);
  }

  public static VarcharType createVarcharType(int length) {
    return new VarcharType(length);
  }

  public static StructField createStructField(
      String name, DataType dataType, boolean nullable, Metadata metadata) {
    return new StructField(name, dataType, nullable, metadata);
  }

  public static StructField createStructField(String name, DataType dataType, boolean nullable) {
    return new StructField(name, dataType, nullable);
  }

  public static StructType createStructType(List<StructField> fields) {
    return new StructType(fields.toArray(new StructField[0]));
  }

  public static StructType createStructType(StructField[] fields) {
    return new StructType(fields);
  }

  public static YearMonthIntervalType createYearMonthIntervalType() {
    return new YearMonthIntervalType(YearMonthIntervalType.YEAR, YearMonthIntervalType.MONTH);
  }

  public static YearMonthIntervalType createYearMonthIntervalType(byte startField, byte endField) {
    return new YearMonthIntervalType(startField, endField);
  }

  public static DayTimeIntervalType createDayTimeIntervalType() {
    return new DayTimeIntervalType(DayTimeIntervalType.DAY, DayTimeIntervalType.SECOND);
  }

  public static DayTimeIntervalType createDayTimeIntervalType(byte startField, byte endField) {
    return new DayTimeIntervalType(startField, endField);
  }
}
