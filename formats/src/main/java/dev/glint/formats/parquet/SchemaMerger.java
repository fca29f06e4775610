package dev.glint.formats.parquet;

import dev.glint.error.ParquetErrors;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.NullType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** Unites the schemas of several files: fields by name, in the order of their first appearance. */
final class SchemaMerger {
  private final String path;
  private final boolean caseSensitive;

  private SchemaMerger(String path, boolean caseSensitive) {
    this.path = path;
    this.caseSensitive = caseSensitive;
  }

  /** Adds the schema of the file at {@code path} to that of the files before it. */
  static StructType merge(StructType before, StructType next, String path, boolean caseSensitive) {
    return before.equals(next)
        ? before
        : new SchemaMerger(path, caseSensitive).fields(before, next, "");
  }

  private StructType fields(StructType before, StructType next, String prefix) {
    Map<String, StructField> united = new LinkedHashMap<>();
    for (StructField field : before) {
      if (united.put(key(field), field) != null) {
        throw ParquetErrors.ambiguousColumn(path, prefix + field.name());
      }
    }
    for (StructField field : next) {
      StructField known = united.putIfAbsent(key(field), field);
      if (known != null) {
        DataType type = merge(known.dataType(), field.dataType(), prefix + known.name());
        united.put(key(field), new StructField(known.name(), type, true, known.metadata()));
      }
    }
    return new StructType(united.values().toArray(new StructField[0]));
  }

  private DataType merge(DataType before, DataType next, String column) {
    if (before.equals(next) || next instanceof NullType) {
      return before;
    } else if (before instanceof NullType) {
      return next;
    } else if (before instanceof StructType left && next instanceof StructType right) {
      return fields(left, right, column + ".");
    } else if (before instanceof ArrayType left && next instanceof ArrayType right) {
      return new ArrayType(merge(left.elementType(), right.elementType(), column), true);
    } else if (before instanceof MapType left && next instanceof MapType right) {
      return new MapType(
          merge(left.keyType(), right.keyType(), column),
          merge(left.valueType(), right.valueType(), column),
          true);
    } else if (before instanceof DecimalType left
        && next instanceof DecimalType right
        && left.scale() == right.scale()) {
      return left.precision() >= right.precision() ? left : right;
    }
    throw ParquetErrors.cannotMerge(path, column, before.simpleString(), next.simpleString());
  }

  private String key(StructField field) {
    return caseSensitive ? field.name() : field.name().toLowerCase(Locale.ROOT);
  }
}
