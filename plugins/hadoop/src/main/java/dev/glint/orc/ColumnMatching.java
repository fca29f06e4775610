package dev.glint.orc;

import dev.glint.error.ParquetErrors;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds a table's columns and fields in a file.
 *
 * @param positional whether columns are found by position even if the file names them
 */
record ColumnMatching(boolean positional, Semantics semantics) implements Serializable {
  static final String POSITIONAL = "orc.force.positional.evolution";

  /** The child of a stored struct that stands for a field of {@code wanted}, or null. */
  @Nullable OrcType find(OrcLayout file, OrcType struct, StructType wanted, int position) {
    List<String> names = struct.names();
    String name = wanted.apply(position).name();
    if (positional && struct == file.root() || hasNoNames(file.root())) {
      return position < names.size() ? struct.children().get(position) : null;
    }
    OrcType found = null;
    for (int i = 0; i < names.size(); i++) {
      if (semantics.caseSensitive()
          ? names.get(i).equals(name)
          : names.get(i).equalsIgnoreCase(name)) {
        if (found != null) {
          throw ParquetErrors.ambiguousColumn(file.file().path(), name);
        }
        found = struct.children().get(i);
      }
    }
    return found;
  }

  /** Old versions of Hive call the columns {@code _col0}, {@code _col1} and so on. */
  private static boolean hasNoNames(OrcType root) {
    for (String name : root.names()) {
      if (!name.startsWith("_col") || !name.substring(4).chars().allMatch(Character::isDigit)) {
        return false;
      }
    }
    return true;
  }
}
