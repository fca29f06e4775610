package dev.glint.formats.parquet.write;

import dev.glint.error.FileErrors;
import dev.glint.error.GeneralErrors;
import dev.glint.error.ParquetErrors;
import dev.glint.execution.variant.Variants;
import dev.glint.execution.vector.Layout;
import dev.glint.formats.parquet.metadata.FieldIds;
import dev.glint.formats.parquet.metadata.ParquetLimits;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.VariantType;
import dev.glint.types.DecimalTypes;
import dev.glint.types.Kind;
import dev.glint.types.Semantics;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.IntType;
import org.apache.parquet.format.ListType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.MicroSeconds;
import org.apache.parquet.format.MilliSeconds;
import org.apache.parquet.format.NanoSeconds;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;

/**
 * A table's schema in Parquet's terms, with the standard three-level lists and maps. Every field
 * but a map's key and the parts of a VARIANT is optional.
 *
 * @param forHive whether lists, maps and decimals take the older forms that Hive and Impala read
 */
record StoredSchema(
    List<SchemaElement> elements,
    List<StoredColumn> columns,
    TimeEncoding times,
    boolean fieldIds,
    boolean forHive) {
  private static final int INT32_DIGITS = 9;

  /** Where a field lies: its path, and the levels at which it has a value. */
  private record Place(List<String> path, int defined, int repetition) {
    Place inner(String name, FieldRepetitionType occurrence) {
      List<String> longer = new ArrayList<>(path);
      longer.add(name);
      return new Place(
          longer,
          defined + (occurrence == FieldRepetitionType.REQUIRED ? 0 : 1),
          repetition + (occurrence == FieldRepetitionType.REPEATED ? 1 : 0));
    }
  }

  static StoredSchema of(StructType schema, Semantics semantics) {
    StoredSchema stored =
        new StoredSchema(
            new ArrayList<>(),
            new ArrayList<>(),
            TimeEncoding.of(semantics),
            semantics.flag("spark.sql.parquet.fieldId.write.enabled", true),
            semantics.flag("spark.sql.parquet.writeLegacyFormat", false));
    stored.elements.add(new SchemaElement("schema").setNum_children(schema.size()));
    stored.addFields(schema, new Place(List.of(), 0, 0));
    return stored;
  }

  private void addFields(StructType struct, Place place) {
    if (struct.isEmpty()) {
      throw ParquetErrors.emptySchema();
    }
    Set<String> names = new HashSet<>();
    for (StructField field : struct) {
      if (!names.add(field.name())) {
        throw ParquetErrors.duplicateColumn(field.name());
      }
      int position = elements.size();
      add(field.name(), field.dataType(), FieldRepetitionType.OPTIONAL, place);
      Integer id = fieldIds ? FieldIds.of(field) : null;
      if (id != null) {
        elements.get(position).setField_id(id);
        numberParts(field, field.name(), position);
      }
    }
  }

  private void add(String name, DataType type, FieldRepetitionType occurrence, Place parent) {
    Place place = parent.inner(name, occurrence);
    if (place.path.size() > ParquetLimits.SCHEMA_DEPTH) {
      throw GeneralErrors.limitExceeded(
          "The nesting of the column `" + place.path.get(0) + "`",
          ParquetLimits.SCHEMA_DEPTH + " levels");
    }
    SchemaElement element = new SchemaElement(name).setRepetition_type(occurrence);
    elements.add(element);
    if (type instanceof StructType struct) {
      element.setNum_children(struct.size());
      addFields(struct, place);
    } else if (type instanceof ArrayType array) {
      annotate(element.setNum_children(1), ConvertedType.LIST, LogicalType.LIST(new ListType()));
      Place entry = repeat(forHive ? "bag" : "list", 1, place);
      add(forHive ? "array" : "element", array.elementType(), FieldRepetitionType.OPTIONAL, entry);
    } else if (type instanceof MapType map) {
      LogicalType logical = LogicalType.MAP(new org.apache.parquet.format.MapType());
      annotate(element.setNum_children(1), ConvertedType.MAP, logical);
      Place entry = repeat("key_value", 2, place);
      if (forHive) {
        elements.get(elements.size() - 1).setConverted_type(ConvertedType.MAP_KEY_VALUE);
      }
      add("key", map.keyType(), FieldRepetitionType.REQUIRED, entry);
      add("value", map.valueType(), FieldRepetitionType.OPTIONAL, entry);
    } else if (type instanceof VariantType) {
      element.setNum_children(Variants.PARTS.size());
      element.setLogicalType(
          LogicalType.VARIANT(
              new org.apache.parquet.format.VariantType().setSpecification_version((byte) 1)));
      for (StructField part : Variants.PARTS) {
        add(part.name(), part.dataType(), FieldRepetitionType.REQUIRED, place);
      }
    } else {
      describe(element, type, place);
      columns.add(
          new StoredColumn(
              place.path, type, element.type, width(element), place.defined, place.repetition));
    }
  }

  /** Gives ids to the parts of the array or map at a position, if it is one. */
  private void numberParts(StructField field, String path, int position) {
    ConvertedType kind = elements.get(position).getConverted_type();
    if (kind != ConvertedType.LIST && kind != ConvertedType.MAP) {
      return;
    }
    int part = position + 2;
    for (String name : kind == ConvertedType.LIST ? List.of("element") : List.of("key", "value")) {
      Integer id = FieldIds.ofPart(field, path + "." + name);
      if (id != null) {
        elements.get(part).setField_id(id);
      }
      numberParts(field, path + "." + name, part);
      for (int open = 1; open > 0; part++) {
        open += elements.get(part).getNum_children() - 1;
      }
    }
  }

  private Place repeat(String name, int fields, Place parent) {
    FieldRepetitionType repeated = FieldRepetitionType.REPEATED;
    elements.add(new SchemaElement(name).setRepetition_type(repeated).setNum_children(fields));
    return parent.inner(name, repeated);
  }

  private void describe(SchemaElement element, DataType type, Place place) {
    Kind kind = Kind.of(type);
    element.setType(
        switch (kind) {
          case BOOLEAN -> Type.BOOLEAN;
          case NULL, BYTE, SHORT, INT, DATE, YEAR_MONTH_INTERVAL -> Type.INT32;
          case LONG, TIMESTAMP, TIMESTAMP_NTZ, TIME, DAY_TIME_INTERVAL, DECIMAL -> Type.INT64;
          case FLOAT -> Type.FLOAT;
          case DOUBLE -> Type.DOUBLE;
          case STRING, BINARY -> Type.BYTE_ARRAY;
          default -> throw FileErrors.unsupportedType("parquet", place.path.get(0), type.sql());
        });
    switch (kind) {
      case NULL ->
          element.setLogicalType(LogicalType.UNKNOWN(new org.apache.parquet.format.NullType()));
      case BYTE -> annotate(element, ConvertedType.INT_8, signed(8));
      case SHORT -> annotate(element, ConvertedType.INT_16, signed(16));
      case DATE ->
          annotate(
              element,
              ConvertedType.DATE,
              LogicalType.DATE(new org.apache.parquet.format.DateType()));
      case TIMESTAMP -> describeInstant(element);
      case TIMESTAMP_NTZ ->
          annotate(
              element,
              ConvertedType.TIMESTAMP_MICROS,
              timestamp(false, TimeUnit.MICROS(new MicroSeconds())));
      case TIME -> {
        TimeUnit unit =
            TimeEncoding.needsNanos(type)
                ? TimeUnit.NANOS(new NanoSeconds())
                : TimeUnit.MICROS(new MicroSeconds());
        element.setLogicalType(
            LogicalType.TIME(new org.apache.parquet.format.TimeType(false, unit)));
      }
      case STRING ->
          annotate(
              element,
              ConvertedType.UTF8,
              LogicalType.STRING(new org.apache.parquet.format.StringType()));
      case DECIMAL -> describeDecimal(element, (DecimalType) type);
      case BOOLEAN, INT, LONG, FLOAT, DOUBLE, BINARY, YEAR_MONTH_INTERVAL, DAY_TIME_INTERVAL -> {}
      default -> throw kind.unexpected();
    }
  }

  private void describeDecimal(SchemaElement element, DecimalType type) {
    int precision = type.precision();
    element.setPrecision(precision).setScale(type.scale());
    annotate(
        element,
        ConvertedType.DECIMAL,
        LogicalType.DECIMAL(new org.apache.parquet.format.DecimalType(type.scale(), precision)));
    if (forHive || precision > Layout.SHORT_DECIMAL_DIGITS) {
      int bytes = DecimalTypes.storedBytes(type);
      element.setType(Type.FIXED_LEN_BYTE_ARRAY).setType_length(bytes);
    } else if (precision <= INT32_DIGITS) {
      element.setType(Type.INT32);
    }
  }

  private void describeInstant(SchemaElement element) {
    switch (times.unit()) {
      case INT96 -> element.setType(Type.INT96);
      case TIMESTAMP_MILLIS ->
          annotate(
              element,
              ConvertedType.TIMESTAMP_MILLIS,
              timestamp(true, TimeUnit.MILLIS(new MilliSeconds())));
      case TIMESTAMP_MICROS ->
          annotate(
              element,
              ConvertedType.TIMESTAMP_MICROS,
              timestamp(true, TimeUnit.MICROS(new MicroSeconds())));
    }
  }

  private static void annotate(SchemaElement element, ConvertedType older, LogicalType newer) {
    element.setConverted_type(older).setLogicalType(newer);
  }

  private static LogicalType signed(int bits) {
    return LogicalType.INTEGER(new IntType((byte) bits, true));
  }

  private static LogicalType timestamp(boolean inUtc, TimeUnit unit) {
    return LogicalType.TIMESTAMP(new org.apache.parquet.format.TimestampType(inUtc, unit));
  }

  private static int width(SchemaElement element) {
    return switch (element.type) {
      case INT32, FLOAT -> 4;
      case INT64, DOUBLE -> 8;
      case INT96 -> 12;
      default -> element.type_length;
    };
  }
}
