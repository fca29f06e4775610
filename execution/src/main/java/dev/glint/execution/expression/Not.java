package dev.glint.execution.expression;

import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.Rows;
import java.util.List;

/** The negation of a condition. */
public record Not(Expression operand) implements Condition, TransparentExpression {
  @Override
  public List<Expression> children() {
    return List.of(operand);
  }

  @Override
  public Expression withChildren(List<Expression> children) {
    return new Not(children.get(0));
  }

  @Override
  public Evaluator bind(ExpressionBinder binder) {
    Evaluator input = binder.evaluator(operand);
    FixedVector out = new FixedVector(type(), binder.arena());
    return batch -> {
      FixedVector truths = input.evaluate(batch).fixed();
      long from = truths.address();
      long to = out.resize(batch.size());
      for (int row = 0; row < batch.size(); row += 8) {
        Memory.putLong(to + row, Memory.getLong(from + row) ^ 0x0101010101010101L);
      }
      out.addNulls(truths);
      return out;
    };
  }

  @Override
  public Selector bindSelector(ExpressionBinder binder) {
    if (operand instanceof IsNull test) {
      Evaluator input = binder.evaluator(test.operand());
      return (batch, rows) ->
          Rows.dropNulls(input.evaluate(batch), Rows.sequence(rows, 0, batch.size()), batch.size());
    }
    return Condition.super.bindSelector(binder);
  }

  @Override
  public String toString() {
    return operand instanceof IsNull test
        ? "(" + test.operand() + " IS NOT NULL)"
        : "(NOT " + operand + ")";
  }
}
