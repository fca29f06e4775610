package dev.glint.execution.join;

import dev.glint.execution.expression.Expression;
import java.io.Serializable;
import java.util.List;

/**
 * The equalities in one branch of an OR. A pair can match only if it satisfies those of some
 * branch. The keys are over their own side's columns, and cannot fail.
 *
 * @param nullsMatch whether they compare as {@code <=>} does
 */
public record JoinAlternative(
    List<Expression> probeKeys, List<Expression> buildKeys, boolean nullsMatch)
    implements Serializable {
  /** The same equalities with the sides exchanged. */
  public JoinAlternative mirrored() {
    return new JoinAlternative(/* probeKeys= */ buildKeys, /* buildKeys= */ probeKeys, nullsMatch);
  }

  @Override
  public String toString() {
    return probeKeys + (nullsMatch ? " <=> " : " = ") + "build." + buildKeys;
  }
}
