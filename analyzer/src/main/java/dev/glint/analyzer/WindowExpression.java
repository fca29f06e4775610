package dev.glint.analyzer;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.window.Frame;
import dev.glint.sql.types.DataType;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A call over a window, until {@link PlanBuilder} moves it into a node. The call is not one of its
 * children, but its arguments are: so an aggregate among the children is one of the GROUP BY.
 */
record WindowExpression(
    Expression function, List<Expression> partitionBy, List<SortKey> orderBy, Frame frame)
    implements Expression {
  @Override
  public DataType type() {
    return function.type();
  }

  @Override
  public boolean nullable() {
    return function.nullable();
  }

  @Override
  public boolean deterministic() {
    return Expression.allDeterministic(children());
  }

  @Override
  public boolean callsUserCode() {
    return Expression.anyCallsUserCode(children());
  }

  /** As its function can. */
  @Override
  public boolean canFail() {
    return true;
  }

  @Override
  public boolean foldable() {
    return false;
  }

  @Override
  public List<Expression> children() {
    List<Expression> children = new ArrayList<>();
    map(
        child -> {
          children.add(child);
          return child;
        });
    return children;
  }

  @Override
  public Expression withChildren(List<Expression> children) {
    Iterator<Expression> next = children.iterator();
    return map(old -> next.next());
  }

  private WindowExpression map(UnaryOperator<Expression> change) {
    return new WindowExpression(
        function.withChildren(Lists.map(function.children(), change)),
        Lists.map(partitionBy, change),
        Lists.map(orderBy, key -> key.on(change.apply(key.expression()))),
        frame.map(change));
  }
}
