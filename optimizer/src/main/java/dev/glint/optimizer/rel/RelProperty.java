package dev.glint.optimizer.rel;

/**
 * What a node promises about its rows. Each one allows some rewrites, so a node that promises
 * nothing is always planned correctly: nothing moves through it, and it is never removed or copied.
 */
public enum RelProperty {
  /** It has one input, and its output starts with that input's columns. */
  PASSES_COLUMNS,
  /** Every input has the output's columns, by position. */
  ALIGNS_INPUTS,
  /**
   * It looks at no input column but those that its expressions read, so the others may be dropped.
   */
  READS_ONLY_EXPRESSIONS,
  /**
   * A condition on the columns that have a {@link Rel#columnSource} may filter its input instead.
   */
  PASSES_FILTERS,
  /** It has one input, and gives at most one row for each row of that. */
  NEVER_REPEATS_ROWS,
  /** It has one input, and what it gives for a row does not depend on the other rows. */
  ROW_BY_ROW,
  /** If its first input has no rows, an empty table can take its place. */
  EMPTY_IF_INPUT_IS,
  /** The order of its input shows only in the order of its output. */
  KEEPS_ORDER,
  /** The order of its input does not show at all. */
  IGNORES_ORDER,
  /**
   * Equal input rows, in any order, give equal output rows if its expressions are deterministic.
   */
  REPEATABLE,
  /**
   * It does much work for each row that it gives, so its output is worth keeping for several uses.
   */
  SUMMARIZES
}
