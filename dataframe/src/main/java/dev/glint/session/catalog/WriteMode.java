package dev.glint.session.catalog;

import dev.glint.execution.expression.Literal;
import java.util.Map;

/** What a write does to the rows that a table has. */
public sealed interface WriteMode {
  /** Keeps them all. */
  record Append() implements WriteMode {}

  /**
   * Drops those that have all the given values in partition columns; with none given, every row.
   */
  record Overwrite(Map<String, Literal> partition) implements WriteMode {}

  /** Drops the partitions for which the write has a row. */
  record ReplacePartitions() implements WriteMode {}
}
