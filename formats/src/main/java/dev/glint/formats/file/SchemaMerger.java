package dev.glint.formats.file;

import dev.glint.error.ParquetErrors;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.NullType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.types.DecimalTypes;
import dev.glint.types.Kind;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Unites the schemas of several files: fields by name, in the order of their first appearance. */
public final class SchemaMerger {
  /** Widening chains: each type holds every value of those before it in its chain. */
  private static final List<List<Kind>> LADDERS =
      List.of(
          List.of(Kind.BYTE, Kind.SHORT, Kind.INT, Kind.LONG),
          List.of(Kind.BYTE, Kind.SHORT, Kind.INT, Kind.DOUBLE),
          List.of(Kind.FLOAT, Kind.DOUBLE),
          List.of(Kind.DATE, Kind.TIMESTAMP_NTZ));

  private static final List<Kind> EXACT =
      List.of(Kind.BYTE, Kind.SHORT, Kind.INT, Kind.LONG, Kind.DECIMAL);

  private final String path;
  private final boolean caseSensitive;
  private final boolean widens;

  private SchemaMerger(String path, boolean caseSensitive, boolean widens) {
    this.widens = widens;
    this.path = path;
    this.caseSensitive = caseSensitive;
  }

  /**
   * Adds the schema of the file at {@code path} to that of the files before it. If it {@code
   * widens}, a column of two types gets one that loses nothing of either.
   */
  public static StructType merge(
      StructType before, StructType next, String path, boolean caseSensitive, boolean widens) {
    return before.equals(next)
        ? before
        : new SchemaMerger(path, caseSensitive, widens).fields(before, next, "");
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
    DataType wider = widens ? wider(before, next) : null;
    if (wider == null) {
      throw ParquetErrors.cannotMerge(path, column, before.simpleString(), next.simpleString());
    }
    return wider;
  }

  private static @Nullable DataType wider(DataType a, DataType b) {
    for (List<Kind> ladder : LADDERS) {
      int left = ladder.indexOf(Kind.of(a));
      int right = ladder.indexOf(Kind.of(b));
      if (left >= 0 && right >= 0) {
        return left >= right ? a : b;
      }
    }
    if (!EXACT.contains(Kind.of(a)) || !EXACT.contains(Kind.of(b))) {
      return null;
    }
    DecimalType left = DecimalTypes.of(a);
    DecimalType right = DecimalTypes.of(b);
    int scale = Math.max(left.scale(), right.scale());
    int precision =
        Math.max(DecimalTypes.wholeDigits(left), DecimalTypes.wholeDigits(right)) + scale;
    return precision > DecimalType.MAX_PRECISION ? null : new DecimalType(precision, scale);
  }

  private String key(StructField field) {
    return caseSensitive ? field.name() : field.name().toLowerCase(Locale.ROOT);
  }
}
