package dev.glint.execution.join;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.type.TypeOperators;
import dev.glint.sql.types.DataType;
import java.io.Serializable;
import java.util.function.UnaryOperator;

/**
 * Says that a pair can match only if one side's value is at most the other's. Each is an expression
 * over its own side's columns. The join's residual still decides.
 *
 * @param nearest if positive, a probe row needs only so many matches, those whose value is closest
 *     to its own, and their ties. The bound must then be the whole residual.
 */
public record JoinBound(Expression probe, Expression build, boolean buildIsLess, int nearest)
    implements Serializable {
  public JoinBound(Expression probe, Expression build, boolean buildIsLess) {
    this(probe, build, buildIsLess, 0);
  }

  public JoinBound withNearest(int count) {
    return new JoinBound(probe, build, buildIsLess, count);
  }

  /** Whether values of a type can be bounds. */
  public static boolean suits(DataType type) {
    return TypeOperators.of(type).normalizedKeys() != null;
  }

  /** The same bound with the sides exchanged, for all matches. */
  public JoinBound mirrored() {
    return new JoinBound(/* probe= */ build, /* build= */ probe, !buildIsLess);
  }

  Expression probeValue() {
    return new BoundValue(probe, !buildIsLess);
  }

  Expression buildValue() {
    return new BoundValue(build, buildIsLess);
  }

  /** For plans, with names for the columns of each side. */
  public String describe(UnaryOperator<Expression> ofProbe, UnaryOperator<Expression> ofBuild) {
    return ofProbe.apply(probe)
        + (buildIsLess ? " >= " : " <= ")
        + "build."
        + ofBuild.apply(build)
        + (nearest > 0 ? " nearest " + nearest : "");
  }
}
