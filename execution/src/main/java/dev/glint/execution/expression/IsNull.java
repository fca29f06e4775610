package dev.glint.execution.expression;

import dev.glint.execution.vector.Vector;
import java.util.List;

/** Whether a value is NULL. */
public record IsNull(Expression operand) implements Condition, TransparentExpression {
  @Override
  public boolean nullable() {
    return false;
  }

  @Override
  public List<Expression> children() {
    return List.of(operand);
  }

  @Override
  public Expression withChildren(List<Expression> children) {
    return new IsNull(children.get(0));
  }

  @Override
  public Evaluator bind(ExpressionBinder binder) {
    Selector selector = bindSelector(binder);
    SelectionToBooleans truths = new SelectionToBooleans(binder.arena());
    return batch -> truths.of(selector.select(batch, truths.rows(batch.size())), batch.size());
  }

  @Override
  public Selector bindSelector(ExpressionBinder binder) {
    Evaluator input = binder.evaluator(operand);
    return (batch, rows) -> {
      Vector values = input.evaluate(batch);
      int count = 0;
      for (int row = 0; values.mayHaveNulls() && row < values.size(); row++) {
        rows[count] = row;
        count += values.isNull(row) ? 1 : 0;
      }
      return count;
    };
  }

  @Override
  public String toString() {
    return "(" + operand + " IS NULL)";
  }
}
