package dev.glint.analyzer;

import dev.glint.execution.expression.Expression;
import dev.glint.logical.Attribute;
import dev.glint.sql.types.DataType;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A call of a function whose body has a subquery. That can read an argument only from a column, so
 * the call stays whole until {@link PlanBuilder} has a plan to add the columns to.
 *
 * @param parameters the columns that the body reads, one for each argument
 * @param constants for each parameter of the function, its value if that is constant, and else a
 *     NULL without a type
 */
record InlinedCall(
    List<String> function,
    List<Expression> constants,
    List<Attribute> parameters,
    List<Expression> arguments,
    Expression body)
    implements Expression {
  @Override
  public DataType type() {
    return body.type();
  }

  @Override
  public boolean nullable() {
    return body.nullable();
  }

  @Override
  public List<Expression> children() {
    return arguments;
  }

  @Override
  public Expression withChildren(List<Expression> children) {
    return new InlinedCall(function, constants, parameters, children, body);
  }

  @Override
  public boolean deterministic() {
    return body.deterministic() && Expression.allDeterministic(arguments);
  }

  @Override
  public boolean callsUserCode() {
    return body.callsUserCode() || Expression.anyCallsUserCode(arguments);
  }

  @Override
  public boolean canFail() {
    return true;
  }

  @Override
  public boolean foldable() {
    return false;
  }

  /** Calls that are written alike are equal, so that GROUP BY can match them. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof InlinedCall that
        && function.equals(that.function)
        && constants.equals(that.constants)
        && arguments.equals(that.arguments)
        && (body.deterministic() || body.equals(that.body));
  }

  @Override
  public int hashCode() {
    return Objects.hash(function, arguments);
  }

  @Override
  public String toString() {
    return String.join(".", function) + "(" + Expression.join(arguments, ", ") + ")";
  }
}
