package dev.glint.core.lineage;

/** How much of a partition stays the same when it is computed again. */
public enum Determinism {
  /** The same elements in the same order. */
  DETERMINATE,
  /** The same elements, perhaps in another order. */
  UNORDERED,
  /** Perhaps other elements. */
  INDETERMINATE;

  /** The weaker of two promises. */
  public Determinism and(Determinism other) {
    return compareTo(other) >= 0 ? this : other;
  }

  /** What is left after a step whose result depends on the order of its input. */
  public Determinism afterOrderSensitiveStep() {
    return this == DETERMINATE ? this : INDETERMINATE;
  }
}
