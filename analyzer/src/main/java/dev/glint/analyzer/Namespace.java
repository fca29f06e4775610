package dev.glint.analyzer;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One place in which an expression looks for the columns that it names. */
interface Namespace {
  /** A column, and how many parts of a name it took; the others name fields. */
  record Match(ScopeColumn column, int parts, boolean lateral) {
    Match(ScopeColumn column, int parts) {
      this(column, parts, false);
    }
  }

  /** The column that a name starts with, or null. It is an error if there are several. */
  @Nullable Match find(List<String> name, boolean caseSensitive);

  /** The columns to suggest for a name that is not found. */
  List<ScopeColumn> columns();

  /** The columns that a reference may mean. */
  default List<ScopeColumn> find(ColumnReference reference) {
    return List.of();
  }
}
