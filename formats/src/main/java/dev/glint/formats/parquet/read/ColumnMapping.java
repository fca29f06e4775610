package dev.glint.formats.parquet.read;

import dev.glint.error.ParquetErrors;
import dev.glint.error.SqlError;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.parquet.metadata.FieldIds;
import dev.glint.formats.parquet.metadata.FooterCache;
import dev.glint.formats.parquet.metadata.ParquetField;
import dev.glint.formats.parquet.metadata.ParquetFooter;
import dev.glint.jit.OutOfLine;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.NullType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One file's columns, matched by name or by id to those of a table. */
final class ColumnMapping {
  private static final int AMBIGUOUS = -1;

  private final DataFile file;
  private final ParquetFooter footer;
  private final ReadOptions options;
  private final CalendarRebase calendars;
  private final IdentityHashMap<ParquetField.Struct, Map<String, Integer>> positions =
      new IdentityHashMap<>();

  @OutOfLine
  ColumnMapping(DataFile file, ReadOptions options) {
    this.file = file;
    this.footer = FooterCache.of(file);
    this.options = options;
    this.calendars = CalendarRebase.of(footer, options);
  }

  DataFile file() {
    return file;
  }

  ParquetFooter footer() {
    return footer;
  }

  ReadOptions options() {
    return options;
  }

  CalendarRebase calendars() {
    return calendars;
  }

  /** Whether the readers of one file's columns suit the other's too. */
  boolean readsLike(ColumnMapping other) {
    return footer.schema().equals(other.footer.schema()) && calendars.equals(other.calendars);
  }

  /** The file's column for one of the table, or null if the file lacks it. */
  @OutOfLine
  @Nullable ParquetField column(StructField column) {
    return field(footer.schema(), column);
  }

  /** The stored field for a wanted one, or null if it is NULL throughout. */
  @Nullable ParquetField field(ParquetField.Struct struct, StructField wanted) {
    Integer id = options.byFieldId() ? FieldIds.of(wanted) : null;
    if (wanted.dataType() instanceof NullType) {
      return null;
    }
    return id == null ? named(struct, wanted) : identified(struct, id);
  }

  /** Whether a struct is read as NULL, because it is stored with none of the wanted fields. */
  boolean isUnmatched(ParquetField.Struct struct, StructType wanted) {
    return options.nullsUnmatchedStructs()
        && wanted.toList().stream().allMatch(field -> field(struct, field) == null);
  }

  /** Fails if a table's fields are to be found by ids, and this file has none at all. */
  void checkFieldIds(StructType table) {
    if (options.byFieldId()
        && options.needsFieldIds()
        && FieldIds.occurIn(table)
        && !FieldIds.occurIn(footer.schema())) {
      throw ParquetErrors.noFieldIds(file.path());
    }
  }

  private @Nullable ParquetField identified(ParquetField.Struct struct, int id) {
    List<Integer> found = struct.ids().getOrDefault(id, List.of());
    if (found.size() > 1) {
      throw ParquetErrors.ambiguousFieldId(
          file.path(), id, found.stream().map(struct.names()::get).toList());
    }
    return found.isEmpty() ? null : struct.fields().get(found.get(0));
  }

  private @Nullable ParquetField named(ParquetField.Struct struct, StructField wanted) {
    Map<String, Integer> byName = positions.get(struct);
    if (byName == null) {
      byName = new HashMap<>();
      for (int i = 0; i < struct.names().size(); i++) {
        if (byName.put(key(struct.names().get(i)), i) != null) {
          byName.put(key(struct.names().get(i)), AMBIGUOUS);
        }
      }
      positions.put(struct, byName);
    }
    Integer position = byName.get(key(wanted.name()));
    if (position == null) {
      return null;
    }
    if (position == AMBIGUOUS) {
      position = struct.names().indexOf(wanted.name());
      if (position < 0 || position != struct.names().lastIndexOf(wanted.name())) {
        throw ParquetErrors.ambiguousColumn(file.path(), wanted.name());
      }
    }
    return struct.fields().get(position);
  }

  StoredValueConversion conversion(ParquetField.Leaf leaf, DataType wanted) {
    StoredValueConversion conversion = Conversions.find(leaf, wanted, options, calendars);
    if (conversion == null) {
      throw mismatch(leaf.path(), leaf, wanted);
    }
    return conversion;
  }

  SqlError mismatch(String column, ParquetField stored, DataType wanted) {
    return ParquetErrors.typeMismatch(
        file.path(), column, StoredTypes.describe(stored), wanted.simpleString());
  }

  private String key(String name) {
    return options.caseSensitive() ? name : name.toLowerCase(Locale.ROOT);
  }
}
