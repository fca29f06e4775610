package dev.glint.optimizer.aggregation;

import dev.glint.execution.aggregate.Accumulator;
import dev.glint.execution.aggregate.AggregateFunction;
import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import java.util.List;

/** The result of an aggregate whose whole state is in one value. */
record FinalizeAggregate(AggregateFunction function, Expression state) implements Expression {
  @Override
  public DataType type() {
    return function.type();
  }

  @Override
  public boolean nullable() {
    return true;
  }

  @Override
  public boolean deterministic() {
    return state.deterministic();
  }

  @Override
  public boolean callsUserCode() {
    return state.callsUserCode();
  }

  @Override
  public boolean foldable() {
    return state.foldable();
  }

  @Override
  public boolean canFail() {
    return true;
  }

  @Override
  public List<Expression> children() {
    return List.of(state);
  }

  @Override
  public Expression withChildren(List<Expression> children) {
    return new FinalizeAggregate(function, children.get(0));
  }

  @Override
  public Evaluator bind(ExpressionBinder binder) {
    Evaluator states = binder.evaluator(state);
    FlatVector results = FlatVector.of(type(), binder.arena());
    return new Evaluator() {
      private int[] groups = {};

      @Override
      public Vector evaluate(Batch batch) {
        groups = Rows.sequence(groups, 0, batch.size());
        results.reset();
        try (Arena arena = binder.arena().child()) {
          Accumulator accumulator = function.newAccumulator(arena);
          accumulator.grow(batch.size());
          accumulator.merge(groups, states.evaluate(batch), batch.size());
          accumulator.writeResults(0, batch.size(), results);
        }
        return results;
      }
    };
  }

  @Override
  public String toString() {
    return "finish_" + function.name() + "(" + state + ")";
  }
}
