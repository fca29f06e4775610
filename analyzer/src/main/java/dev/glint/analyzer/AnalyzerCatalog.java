package dev.glint.analyzer;

import dev.glint.error.GeneralErrors;
import dev.glint.error.Origin;
import dev.glint.execution.expression.Literal;
import dev.glint.functions.declare.Declaration;
import dev.glint.syntax.QualifiedName;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the analyzer needs to know of a session. */
public interface AnalyzerCatalog {
  /** A catalog with nothing in it. */
  AnalyzerCatalog EMPTY = (name, options) -> null;

  /**
   * A table or view.
   *
   * @param qualifiedName what qualifies its columns, such as {@code [spark_catalog, default, t]}
   */
  record Entry(List<String> qualifiedName, ResolvedQuery query) {}

  /** The table or view of that name, or null. */
  @Nullable Entry find(QualifiedName name, Map<String, String> options);

  /** The files at a path, or null for an unknown format. Without a format, extensions decide. */
  default @Nullable ResolvedQuery file(
      @Nullable String format, String path, Map<String, String> options, @Nullable Origin origin) {
    return null;
  }

  /**
   * Whether the session has a temporary function of this name, and wants it before a built-in one.
   */
  default boolean hidesBuiltIn(String name) {
    return false;
  }

  /**
   * The session's function of that name, or null if there is none or a built-in one comes first.
   */
  default @Nullable Declaration function(QualifiedName name) {
    return null;
  }

  /** The session's table function of that name, which hides a built-in one, or null. */
  default @Nullable UserTableFunction tableFunction(String name) {
    return null;
  }

  /** A plug-in's table function, or null. It is asked for when no other has the name. */
  default @Nullable UserTableFunction providedTableFunction(String name) {
    return null;
  }

  /** The function in SQL of that name, or null. It is asked for after every other kind. */
  default @Nullable SqlFunction sqlFunction(QualifiedName name) {
    return null;
  }

  /** What a variable holds now, and its full name. */
  record VariableValue(String name, Literal value) {}

  /** The variable that has just this name, perhaps with a qualifier, or null. */
  default @Nullable VariableValue variable(List<String> name) {
    return null;
  }

  /** Runs a query, for a relation whose columns depend on values: a pivot or a transpose. */
  default List<List<@Nullable Object>> collect(ResolvedQuery query) {
    throw GeneralErrors.unsupported("a pivot without values, or a transpose, outside a session");
  }

  /** The most values that a pivot may find for itself. */
  default int maxPivotValues() {
    return 0;
  }

  /** The most rows that a transpose may turn into columns. */
  default int maxTransposedRows() {
    return 0;
  }

  /** The names to suggest when a table is not found. */
  default Collection<String> tableNames() {
    return List.of();
  }
}
