package dev.glint.sql;

import static java.util.Objects.requireNonNull;

import dev.glint.encoder.ArrayCodec;
import dev.glint.encoder.DecimalCodec;
import dev.glint.encoder.MapCodec;
import dev.glint.encoder.ObjectCodec;
import dev.glint.encoder.ObjectShape;
import dev.glint.encoder.Retyped;
import dev.glint.encoder.Scalar;
import dev.glint.encoder.StructCodec;
import dev.glint.encoder.ValueCodec;
import dev.glint.error.DatasetErrors;
import dev.glint.execution.variant.Variants;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.session.run.Schemas;
import dev.glint.session.state.SparkSettings;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.types.Kind;
import dev.glint.types.Semantics;
import dev.glint.types.StringTypes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The codecs of the classes that a {@link Row} holds. */
record RowCodecs(boolean javaTime) {
  static RowCodecs of(Semantics semantics) {
    return new RowCodecs(semantics.flag(SparkSettings.JAVA_TIME, false));
  }

  /** A codec for a schema, whose CHAR and VARCHAR columns are strings to it. */
  StructCodec<Row> row(StructType schema) {
    List<ValueCodec<?>> codecs = new ArrayList<>();
    List<StructField> fields = new ArrayList<>();
    for (StructField field : schema) {
      ValueCodec<?> codec = value(field.dataType());
      codecs.add(codec);
      fields.add(new StructField(field.name(), codec.type(), field.nullable(), field.metadata()));
    }
    StructType type = Schemas.of(fields);
    return new ObjectCodec<>(new RowShape(type), type, codecs);
  }

  @SuppressWarnings("unchecked") // Every codec checks the class of what it is given to write.
  ValueCodec<Object> value(DataType type) {
    return (ValueCodec<Object>)
        switch (Kind.of(type)) {
          case NULL -> Scalar.NULL;
          case BOOLEAN -> Scalar.BOOLEAN;
          case BYTE -> Scalar.BYTE;
          case SHORT -> Scalar.SHORT;
          case INT -> Scalar.INT;
          case LONG -> Scalar.LONG;
          case FLOAT -> Scalar.FLOAT;
          case DOUBLE -> Scalar.DOUBLE;
          case DECIMAL -> new DecimalCodec((DecimalType) type, false);
          case STRING ->
              StringTypes.statesCollation(type)
                  ? new Retyped<>(Scalar.STRING, StringTypes.unbounded(type), true)
                  : Scalar.STRING;
          case BINARY -> Scalar.BINARY;
          case DATE -> javaTime ? Scalar.LOCAL_DATE : Scalar.SQL_DATE;
          case TIMESTAMP -> javaTime ? Scalar.INSTANT : Scalar.SQL_TIMESTAMP;
          case TIMESTAMP_NTZ -> Scalar.LOCAL_DATE_TIME;
          case YEAR_MONTH_INTERVAL -> new Retyped<>(Scalar.PERIOD, type, true);
          case DAY_TIME_INTERVAL -> new Retyped<>(Scalar.DURATION, type, true);
          case TIME -> new Retyped<>(Scalar.LOCAL_TIME, type, true);
          case VARIANT -> new VariantCodec();
          case CALENDAR_INTERVAL -> new IntervalCodec();
          case ARRAY -> array((ArrayType) type);
          case MAP -> map((MapType) type);
          case STRUCT -> new CheckedRows(row((StructType) type));
        };
  }

  private ValueCodec<Object> array(ArrayType type) {
    ValueCodec<Object> elements = value(type.elementType());
    return new ArrayCodec<>(
        elements, new ArrayType(elements.type(), type.containsNull()), List.class);
  }

  private ValueCodec<Object> map(MapType type) {
    ValueCodec<Object> keys = value(type.keyType());
    ValueCodec<Object> values = value(type.valueType());
    return new MapCodec<>(
        keys, values, new MapType(keys.type(), values.type(), type.valueContainsNull()), false);
  }

  private record RowShape(StructType schema) implements ObjectShape<Row> {
    @Override
    public String name() {
      return "Row";
    }

    @Override
    public boolean matchesByName() {
      return false;
    }

    @Override
    public void check(Row value, StructType type) {
      if (value.length() != type.size()) {
        throw DatasetErrors.wrongRowLength(value.length(), type.catalogString());
      }
    }

    @Override
    public @Nullable Object get(Row value, int field) {
      return value.get(field);
    }

    @Override
    public Row create(@Nullable Object[] fields) {
      return new ArrayRow(fields, schema);
    }
  }

  /** A struct inside a row, where the compiler has not checked that it is a Row. */
  private record CheckedRows(ValueCodec<Row> rows) implements ValueCodec<Object> {
    @Override
    public DataType type() {
      return rows.type();
    }

    @Override
    public Object read(FlatVector vector, int row) {
      return rows.read(vector, row);
    }

    @Override
    public void write(Object value, FlatVector out) {
      if (!(value instanceof Row row)) {
        throw DatasetErrors.wrongJavaType(value.getClass(), type().sql());
      }
      rows.write(row, out);
    }

    @Override
    public ValueCodec<Object> fit(DataType actual, String path, boolean caseSensitive) {
      return new CheckedRows(rows.fit(actual, path, caseSensitive));
    }
  }

  private record IntervalCodec() implements ValueCodec<Object> {
    @Override
    public DataType type() {
      return DataTypes.CalendarIntervalType;
    }

    @Override
    public Object read(FlatVector vector, int row) {
      dev.glint.types.IntervalValue boxed =
          (dev.glint.types.IntervalValue) requireNonNull(vector.get(row));
      return new CalendarInterval(boxed.months(), boxed.days(), boxed.microseconds());
    }

    @Override
    public void write(Object value, FlatVector out) {
      if (!(value instanceof CalendarInterval interval)) {
        throw DatasetErrors.wrongJavaType(value.getClass(), type().sql());
      }
      out.append(interval.boxed());
    }
  }

  private record VariantCodec() implements ValueCodec<Object> {
    @Override
    public DataType type() {
      return DataTypes.VariantType;
    }

    @Override
    public Object read(FlatVector vector, int row) {
      byte[] boxed = ((BytesVector) vector).getBytes(row);
      return new VariantVal(Variants.value(boxed), Variants.metadata(boxed));
    }

    @Override
    public void write(Object value, FlatVector out) {
      if (!(value instanceof VariantVal variant)) {
        throw DatasetErrors.wrongJavaType(value.getClass(), type().sql());
      }
      out.append(variant.boxed());
    }
  }
}
