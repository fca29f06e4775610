package dev.glint.optimizer.scalar;

import dev.glint.error.SqlError;
import dev.glint.execution.expression.Case;
import dev.glint.execution.expression.Condition;
import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.Selector;
import dev.glint.execution.expression.TransparentExpression;
import dev.glint.execution.vector.Rows;
import java.util.List;

/**
 * An early copy of a condition that can fail, on rows that the query as written might never show
 * it. A batch on which it fails passes whole; the original, further up, has the last word.
 */
public record Prefilter(Expression condition) implements Condition, TransparentExpression {
  /** A condition that is safe on any row and holds wherever the given one does. */
  public static Expression of(Expression condition) {
    return condition.callsUserCode()
        ? Literal.TRUE
        : condition.canFail() ? new Prefilter(condition) : condition;
  }

  @Override
  public List<Expression> children() {
    return List.of(condition);
  }

  @Override
  public Expression withChildren(List<Expression> children) {
    return of(children.get(0));
  }

  @Override
  public boolean canFail() {
    return false;
  }

  @Override
  public Evaluator bind(ExpressionBinder binder) {
    return Case.of(this, Literal.TRUE, Literal.FALSE).bind(binder);
  }

  @Override
  public Selector bindSelector(ExpressionBinder binder) {
    Selector selector = binder.selector(condition);
    return (batch, rows) -> {
      try {
        return selector.select(batch, rows);
      } catch (SqlError e) {
        Rows.sequence(rows, 0, batch.size());
        return batch.size();
      }
    };
  }

  @Override
  public String toString() {
    return "maybe" + condition;
  }
}
