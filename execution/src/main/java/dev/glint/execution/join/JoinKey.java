package dev.glint.execution.join;

import java.io.Serializable;

/** An equality between a probe column and a build column of the same type. */
public record JoinKey(int probeColumn, int buildColumn, Nulls nulls) implements Serializable {
  /** What a NULL on either side means. */
  public enum Nulls {
    /** No match, as with {@code =}. */
    NO_MATCH,
    /** It matches a NULL, as with {@code <=>}. */
    MATCH,
    /**
     * Only in a mark join, for IN: the mark is NULL if no pair matches, but one would if its
     * unknown comparisons were true.
     */
    UNKNOWN
  }

  public JoinKey(int probeColumn, int buildColumn) {
    this(probeColumn, buildColumn, Nulls.NO_MATCH);
  }

  /** For plans, given the names of its columns. */
  public String describe(String probe, String build) {
    return probe
        + (nulls == Nulls.MATCH ? " <=> " : nulls == Nulls.UNKNOWN ? " IN " : " = ")
        + "build."
        + build;
  }
}
