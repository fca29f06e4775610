package dev.glint.formats.parquet.read;

import dev.glint.error.ParquetErrors;
import dev.glint.error.SqlError;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.parquet.metadata.FooterCache;
import dev.glint.formats.parquet.metadata.LogicalTypeAnnotation;
import dev.glint.formats.parquet.metadata.LogicalTypeAnnotation.Meaning;
import dev.glint.formats.parquet.metadata.ParquetField;
import dev.glint.formats.parquet.metadata.ParquetFooter;
import dev.glint.formats.parquet.metadata.PhysicalType;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.TimeType;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The SQL types of a file's columns: Spark's, and the nearest one where Spark has none. */
public final class StoredTypes {
  private StoredTypes() {}

  /** The schema of each file. Neighbours that store the same one get the same object. */
  public static List<StructType> schemasOf(List<DataFile> files, ReadOptions options) {
    record Known(ParquetFooter footer, StructType schema) {}
    AtomicReference<@Nullable Known> latest = new AtomicReference<>();
    return DataFile.readAll(
        files,
        file -> {
          ParquetFooter footer = FooterCache.of(file);
          Known known = latest.get();
          if (known == null
              || !known.footer().properties().equals(footer.properties())
              || !known.footer().schema().equals(footer.schema())) {
            StructType declared = declared(footer);
            known =
                new Known(
                    footer,
                    declared != null
                        ? declared
                        : (StructType) typeOf(footer.schema(), file, options));
            latest.set(known);
          }
          return known.schema();
        });
  }

  /** The schema that Spark or Glint noted, if it is understood and names the file's columns. */
  private static @Nullable StructType declared(ParquetFooter footer) {
    String json = footer.properties().get(ParquetFooter.SCHEMA_KEY);
    if (json == null) {
      return null;
    }
    try {
      return DataType.fromJson(json) instanceof StructType schema
              && List.of(schema.fieldNames()).equals(footer.schema().names())
          ? schema
          : null;
    } catch (SqlError | IllegalArgumentException notUnderstood) {
      return null;
    }
  }

  private static DataType typeOf(ParquetField shape, DataFile file, ReadOptions options) {
    if (shape instanceof ParquetField.Leaf leaf) {
      if (leaf.annotation().meaning() == Meaning.UNKNOWN && options.unknownAsNull()) {
        return DataTypes.NullType;
      }
      DataType type = typeOf(leaf, options);
      if (type == null || leaf.type() == PhysicalType.INT96 && !options.int96AsTimestamp()) {
        throw ParquetErrors.illegalType(file.path(), leaf.path(), describe(leaf));
      }
      return type;
    }
    if (shape instanceof ParquetField.Repeated repeated) {
      DataType element = typeOf(repeated.element(), file, options);
      return repeated.isMap() && element instanceof StructType entry
          ? new MapType(entry.apply(0).dataType(), entry.apply(1).dataType(), true)
          : new ArrayType(element, true);
    }
    ParquetField.Struct struct = (ParquetField.Struct) shape;
    if (struct.isVariant()) {
      return DataTypes.VariantType;
    }
    StructField[] fields = new StructField[struct.fields().size()];
    for (int i = 0; i < fields.length; i++) {
      DataType type = typeOf(struct.fields().get(i), file, options);
      fields[i] = new StructField(struct.names().get(i), type, true);
    }
    return new StructType(fields);
  }

  /** The type of a column, or null if its annotation is impossible or too large. */
  static @Nullable DataType typeOf(ParquetField.Leaf leaf, ReadOptions options) {
    LogicalTypeAnnotation annotation = leaf.annotation();
    if (annotation.meaning() == Meaning.DECIMAL) {
      return decimal(leaf);
    }
    return switch (leaf.type()) {
      case BOOLEAN -> DataTypes.BooleanType;
      case FLOAT -> DataTypes.FloatType;
      case DOUBLE -> DataTypes.DoubleType;
      case INT96 -> DataTypes.TimestampType;
      case INT32 -> int32(annotation);
      case INT64 -> int64(annotation, options);
      case BYTE_ARRAY ->
          annotation.meaning() == Meaning.TEXT
                  || annotation.meaning() == Meaning.NONE && options.binaryAsString()
              ? DataTypes.StringType
              : DataTypes.BinaryType;
      case FIXED_LEN_BYTE_ARRAY -> fixedBytes(annotation.meaning(), leaf.width());
    };
  }

  private static @Nullable DataType decimal(ParquetField.Leaf leaf) {
    int precision = leaf.annotation().size();
    int scale = leaf.annotation().scale();
    boolean holdsIntegers =
        switch (leaf.type()) {
          case INT32, INT64, BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> true;
          default -> false;
        };
    return holdsIntegers
            && precision > 0
            && precision <= DecimalType.MAX_PRECISION
            && scale >= 0
            && scale <= precision
        ? new DecimalType(precision, scale)
        : null;
  }

  private static @Nullable DataType int32(LogicalTypeAnnotation annotation) {
    return switch (annotation.meaning()) {
      case NONE, UNKNOWN -> DataTypes.IntegerType;
      case SIGNED -> integer(Math.min(annotation.size(), 32));
      case UNSIGNED -> integer(2 * annotation.size());
      case DATE -> DataTypes.DateType;
      case TIME -> new TimeType(annotation.size());
      default -> null;
    };
  }

  private static @Nullable DataType int64(LogicalTypeAnnotation annotation, ReadOptions options) {
    return switch (annotation.meaning()) {
      case NONE, UNKNOWN, SIGNED -> DataTypes.LongType;
      case UNSIGNED -> new DecimalType(20, 0);
      case TIME -> new TimeType(annotation.size());
      case INSTANT, WALL_CLOCK -> {
        if (annotation.size() == 9 && options.nanosAsLong()) {
          yield DataTypes.LongType;
        }
        yield annotation.meaning() == Meaning.WALL_CLOCK && options.inferWallClock()
            ? DataTypes.TimestampNTZType
            : DataTypes.TimestampType;
      }
      default -> null;
    };
  }

  private static DataType integer(int bits) {
    return switch (bits) {
      case 8 -> DataTypes.ByteType;
      case 16 -> DataTypes.ShortType;
      case 32 -> DataTypes.IntegerType;
      default -> DataTypes.LongType;
    };
  }

  private static DataType fixedBytes(Meaning meaning, int width) {
    if (meaning == Meaning.FLOAT16 && width == 2) {
      return DataTypes.FloatType;
    } else if (meaning == Meaning.INTERVAL && width == 12) {
      return DataTypes.CalendarIntervalType;
    }
    return meaning == Meaning.TEXT || meaning == Meaning.UUID && width == 16
        ? DataTypes.StringType
        : DataTypes.BinaryType;
  }

  /** The type of a vector that holds a column's values as they are stored. */
  static DataType physical(ParquetField.Leaf leaf) {
    return switch (leaf.type()) {
      case BOOLEAN -> DataTypes.BooleanType;
      case INT32 -> DataTypes.IntegerType;
      case INT64 -> DataTypes.LongType;
      case FLOAT -> DataTypes.FloatType;
      case DOUBLE -> DataTypes.DoubleType;
      case INT96, BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> DataTypes.BinaryType;
    };
  }

  /** A shape in Parquet's terms, for messages. */
  static String describe(ParquetField shape) {
    if (shape instanceof ParquetField.Leaf leaf) {
      LogicalTypeAnnotation annotation = leaf.annotation();
      return switch (annotation.meaning()) {
        case NONE -> leaf.type().toString();
        case DECIMAL ->
            leaf.type() + " (DECIMAL(" + annotation.size() + "," + annotation.scale() + "))";
        default -> leaf.type() + " (" + annotation.meaning() + ")";
      };
    }
    return shape instanceof ParquetField.Repeated list
        ? (list.isMap() ? "a map" : "a list")
        : "a struct";
  }
}
