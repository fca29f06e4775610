package dev.glint.execution.join;

import dev.glint.execution.expression.Expression;
import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;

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

  /** For plans, with names for the columns of each side. */
  public String describe(UnaryOperator<Expression> ofProbe, UnaryOperator<Expression> ofBuild) {
    return probeKeys.stream().map(ofProbe).toList()
        + (nullsMatch ? " <=> " : " = ")
        + "build."
        + buildKeys.stream().map(ofBuild).toList();
  }
}
