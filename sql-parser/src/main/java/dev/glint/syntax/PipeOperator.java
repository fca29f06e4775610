package dev.glint.syntax;

import java.util.List;

/** What follows {@code |>}, where that is not a clause that any query may have. */
public sealed interface PipeOperator {
  /** The pipe itself: what follows sees the input's columns, but not those that it has dropped. */
  record Boundary() implements PipeOperator {}

  /** EXTEND: adds columns at the end. */
  record Extend(List<Expr> items) implements PipeOperator {}

  /** One assignment of SET: replaces a column in its place. */
  record Assign(Expr.Name column, Expr value) implements PipeOperator {}

  /** DROP, of columns or fields. */
  record Remove(List<Expr.Name> names) implements PipeOperator {}

  /**
   * AGGREGATE: gives the keys, then the values. A key may have an alias, or be the position of an
   * input column.
   */
  record Aggregate(List<Expr> values, List<Expr> keys) implements PipeOperator {}
}
