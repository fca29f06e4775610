package dev.glint.execution.join;

import java.io.Serializable;

/**
 * Says that a pair can match only if one side's column is at most the other's. Both are BIGINT
 * columns that {@link BoundValue}s compute. The join's residual still decides.
 */
public record JoinBound(int probeColumn, int buildColumn, boolean buildIsLess)
    implements Serializable {
  JoinBound mirrored() {
    return new JoinBound(
        /* probeColumn= */ buildColumn, /* buildColumn= */ probeColumn, !buildIsLess);
  }

  @Override
  public String toString() {
    return "$" + probeColumn + (buildIsLess ? " >= " : " <= ") + "build.$" + buildColumn;
  }
}
