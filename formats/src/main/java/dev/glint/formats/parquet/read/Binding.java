package dev.glint.formats.parquet.read;

import dev.glint.error.ParquetErrors;
import dev.glint.error.SqlError;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.parquet.metadata.Footer;
import dev.glint.formats.parquet.metadata.Footers;
import dev.glint.formats.parquet.metadata.Shape;
import dev.glint.jit.OutOfLine;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.NullType;
import dev.glint.sql.types.StructField;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One file's columns, matched by name to those of a table. */
final class Binding {
  private static final int AMBIGUOUS = -1;

  private final DataFile file;
  private final Footer footer;
  private final ReadOptions options;
  private final Calendars calendars;
  private final IdentityHashMap<Shape.Struct, Map<String, Integer>> positions =
      new IdentityHashMap<>();

  @OutOfLine
  Binding(DataFile file, ReadOptions options) {
    this.file = file;
    this.footer = Footers.of(file);
    this.options = options;
    this.calendars = Calendars.of(footer, options);
  }

  DataFile file() {
    return file;
  }

  Footer footer() {
    return footer;
  }

  Calendars calendars() {
    return calendars;
  }

  /** Whether the readers of one file's columns suit the other's too. */
  boolean readsLike(Binding other) {
    return footer.schema().equals(other.footer.schema()) && calendars.equals(other.calendars);
  }

  /** The file's column for one of the table, or null if the file lacks it. */
  @OutOfLine
  @Nullable Shape column(StructField column) {
    return field(footer.schema(), column);
  }

  /** The stored field for a wanted one, or null if it is NULL throughout. */
  @Nullable Shape field(Shape.Struct struct, StructField wanted) {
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
    if (position == null || wanted.dataType() instanceof NullType) {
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

  Conversion conversion(Shape.Leaf leaf, DataType wanted) {
    Conversion conversion = Conversions.find(leaf, wanted, options, calendars);
    if (conversion == null) {
      throw mismatch(leaf.path(), leaf, wanted);
    }
    return conversion;
  }

  SqlError mismatch(String column, Shape stored, DataType wanted) {
    return ParquetErrors.typeMismatch(
        file.path(), column, StoredTypes.describe(stored), wanted.simpleString());
  }

  private String key(String name) {
    return options.caseSensitive() ? name : name.toLowerCase(Locale.ROOT);
  }
}
