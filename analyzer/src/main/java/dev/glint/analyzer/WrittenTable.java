package dev.glint.analyzer;

import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Expr;
import java.util.List;
import java.util.Map;

/**
 * What the analyzer needs to know of a table to fit rows to it. Columns go by the names that {@code
 * schema} has for them.
 *
 * @param defaults the DEFAULT expressions
 * @param generated the expressions of the generated columns, which read only other columns
 * @param identities for each identity column, whether it refuses stated values. Where none is
 *     stated it is left NULL, for the caller to number
 */
public record WrittenTable(
    StructType schema,
    List<String> partitionColumns,
    Map<String, Expr> defaults,
    Map<String, Expr> generated,
    Map<String, Boolean> identities,
    List<Check> checks) {
  /** A CHECK constraint, with the text of its condition. */
  public record Check(String name, String sql, Expr condition) {}

  /** Whether a write may leave a column to the table. */
  boolean computes(StructField column) {
    return generated.containsKey(column.name()) || identities.containsKey(column.name());
  }

  /** A column as a write states it: NULL stands for the value that the table computes. */
  StructField stated(StructField column) {
    return computes(column)
        ? new StructField(column.name(), column.dataType(), true, column.metadata())
        : column;
  }
}
