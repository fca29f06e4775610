package dev.glint.execution.join;

import org.jspecify.annotations.Nullable;

/**
 * What a join gives. The <em>build</em> side is put in a table, and the <em>probe</em> side streams
 * past it.
 */
public enum JoinKind {
  /**
   * Matching pairs: the probe columns, then the build columns. The next four kinds have the same
   * columns.
   */
  INNER,
  /** Also the probe rows without a match. */
  PROBE_OUTER,
  /** Also the build rows without a match. */
  BUILD_OUTER,
  FULL_OUTER,
  /** {@link #PROBE_OUTER}, where a second match is the error of a scalar subquery. */
  SINGLE,
  /** The probe rows that have a match. */
  PROBE_SEMI,
  /** The probe rows that have none. */
  PROBE_ANTI,
  /** The build rows that have a match. */
  BUILD_SEMI,
  /** The build rows that have none. */
  BUILD_ANTI,
  /** The probe columns, and whether there is a match; see {@link JoinKey.Nulls#UNKNOWN}. */
  MARK;

  /** The kind that gives the same rows once the sides are exchanged, or null if there is none. */
  @Nullable JoinKind mirrored() {
    return switch (this) {
      case INNER, FULL_OUTER -> this;
      case PROBE_OUTER -> BUILD_OUTER;
      case BUILD_OUTER -> PROBE_OUTER;
      case PROBE_SEMI -> BUILD_SEMI;
      case BUILD_SEMI -> PROBE_SEMI;
      case PROBE_ANTI -> BUILD_ANTI;
      case BUILD_ANTI -> PROBE_ANTI;
      case SINGLE, MARK -> null;
    };
  }

  public boolean givesPairs() {
    return this == INNER
        || this == PROBE_OUTER
        || this == BUILD_OUTER
        || this == FULL_OUTER
        || this == SINGLE;
  }

  public boolean givesProbeColumns() {
    return this != BUILD_SEMI && this != BUILD_ANTI;
  }

  public boolean givesBuildColumns() {
    return givesPairs() || !givesProbeColumns();
  }

  /** Whether a probe row without a match is in the output. */
  public boolean keepsUnmatchedProbeRows() {
    return this == PROBE_OUTER
        || this == FULL_OUTER
        || this == SINGLE
        || this == PROBE_ANTI
        || this == MARK;
  }

  /** Whether the build rows can be joined in separate parts, whose outputs are concatenated. */
  boolean judgesEachBuildRowAlone() {
    return this == INNER || this == BUILD_OUTER || this == BUILD_SEMI || this == BUILD_ANTI;
  }

  /** Whether some output is known only once every probe row has been seen. */
  public boolean tracksBuildRows() {
    return this == BUILD_OUTER || this == FULL_OUTER || this == BUILD_SEMI || this == BUILD_ANTI;
  }
}
