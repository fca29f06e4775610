package dev.glint.execution.aggregate;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.sql.types.DataType;
import java.util.ArrayList;
import java.util.List;

/**
 * An aggregate applied to arguments. It is an expression so that a function can resolve to a
 * formula over several; planning moves it into an aggregation or a window.
 *
 * @param filter the rows that count; TRUE for all
 */
public record AggregateCall(
    AggregateFunction function, List<Expression> arguments, boolean distinct, Expression filter)
    implements Expression {
  public AggregateCall(AggregateFunction function, List<Expression> arguments) {
    this(function, arguments, false, Literal.TRUE);
  }

  public boolean isFiltered() {
    return !filter.equals(Literal.TRUE);
  }

  @Override
  public DataType type() {
    return function.type();
  }

  @Override
  public boolean nullable() {
    return function.nullable();
  }

  /** The arguments, then the filter. */
  @Override
  public List<Expression> children() {
    List<Expression> children = new ArrayList<>(arguments);
    children.add(filter);
    return children;
  }

  @Override
  public AggregateCall withChildren(List<Expression> children) {
    int last = children.size() - 1;
    return new AggregateCall(
        function, List.copyOf(children.subList(0, last)), distinct, children.get(last));
  }

  @Override
  public boolean deterministic() {
    return Expression.allDeterministic(children());
  }

  @Override
  public boolean callsUserCode() {
    return Expression.anyCallsUserCode(children());
  }

  /** A sum can overflow, and the function does not say whether it is one that can. */
  @Override
  public boolean canFail() {
    return true;
  }

  @Override
  public boolean foldable() {
    return false;
  }

  @Override
  public String toString() {
    return function.name()
        + "("
        + (distinct ? "DISTINCT " : "")
        + Expression.join(arguments, ", ")
        + ")"
        + (isFiltered() ? " FILTER " + filter : "");
  }
}
