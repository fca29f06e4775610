package dev.glint.execution.expression;

import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import java.util.List;

/** The first operand that is not NULL. Each is evaluated only on the rows that reach it. */
public record Coalesce(List<Expression> operands) implements TransparentExpression {
  @Override
  public DataType type() {
    return operands.get(0).type();
  }

  @Override
  public boolean nullable() {
    return operands.stream().allMatch(Expression::nullable);
  }

  @Override
  public List<Expression> children() {
    return operands;
  }

  @Override
  public Expression withChildren(List<Expression> children) {
    return new Coalesce(children);
  }

  @Override
  public Evaluator bind(ExpressionBinder binder) {
    Evaluator[] values = binder.evaluators(operands);
    Branches branches = new Branches(type(), binder.arena());
    return batch -> {
      branches.start(batch);
      for (int i = 0; i < values.length - 1 && branches.hasOpenRows(); i++) {
        Vector candidates = values[i].evaluate(branches.openRows());
        int size = candidates.size();
        int count = Rows.dropNulls(candidates, Rows.sequence(branches.chosen(), 0, size), size);
        if (count == batch.size()) {
          return candidates;
        }
        branches.settle(candidates, count);
      }
      return branches.finish(values[values.length - 1]);
    };
  }

  @Override
  public String toString() {
    return "coalesce(" + Expression.join(operands, ", ") + ")";
  }
}
