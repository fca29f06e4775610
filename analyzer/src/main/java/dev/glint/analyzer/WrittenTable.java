package dev.glint.analyzer;

import dev.glint.spi.catalog.change.Identity;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Expr;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What the analyzer needs to know of a table to fit rows to it. Columns go by the names that {@code
 * schema} has for them.
 *
 * @param defaults the DEFAULT expressions
 * @param generated the expressions of the generated columns, which read only other columns
 * @param identities the numbering of each identity column, of which each written row takes a number
 */
public record WrittenTable(
    StructType schema,
    List<String> partitionColumns,
    Map<String, Expr> defaults,
    Map<String, Expr> generated,
    Map<String, Identity> identities,
    List<Check> checks) {
  /** A CHECK constraint, with the text of its condition. */
  public record Check(String name, String sql, Expr condition) {}

  /** For rows that the table holds already, whose identity columns have their values. */
  public WrittenTable keepingIdentities(boolean addsRows) {
    Map<String, Identity> lenient = new HashMap<>();
    if (addsRows) {
      identities.forEach(
          (column, rule) ->
              lenient.put(column, new Identity(rule.start(), rule.step(), false, rule.next())));
    }
    return new WrittenTable(schema, partitionColumns, defaults, generated, lenient, checks);
  }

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
