package dev.glint.execution.external;

import dev.glint.execution.aggregate.Accumulator;
import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.aggregate.AggregateFunction;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import java.util.List;

/**
 * An aggregate whose result passes through an external function. Over a window of whole partitions,
 * the function is thus called once for each partition, and not for each row.
 */
public record FinishedAggregate(AggregateFunction collector, ExternalFunction finish)
    implements AggregateFunction {
  /** One aggregate for an external function of an aggregate; any other expression as it is. */
  public static Expression of(Expression formula) {
    ExternalFunction finish = ExternalFunction.calledBy(formula);
    if (finish != null
        && formula.children().size() == 1
        && formula.children().get(0) instanceof AggregateCall call) {
      return new AggregateCall(
          new FinishedAggregate(call.function(), finish),
          call.arguments(),
          call.distinct(),
          call.filter());
    }
    return formula;
  }

  @Override
  public String name() {
    return finish.name();
  }

  @Override
  public DataType type() {
    return finish.type();
  }

  @Override
  public DataType stateType() {
    return collector.stateType();
  }

  @Override
  public boolean keepsValues() {
    return collector.keepsValues();
  }

  @Override
  public boolean isUserCode() {
    return true;
  }

  @Override
  public boolean orderSensitive() {
    return collector.orderSensitive();
  }

  @Override
  public Accumulator newAccumulator(Arena arena) {
    Accumulator states = collector.newAccumulator(arena);
    return new Accumulator() {
      @Override
      public void grow(int groups) {
        states.grow(groups);
      }

      @Override
      public void add(int[] groups, Vector[] arguments, int count) {
        states.add(groups, arguments, count);
      }

      @Override
      public void merge(int[] groups, Vector others, int count) {
        states.merge(groups, others, count);
      }

      @Override
      public void writeStates(int first, int count, FlatVector out) {
        states.writeStates(first, count, out);
      }

      @Override
      public void writeResults(int first, int count, FlatVector out) {
        try (Arena scratch = arena.child()) {
          FlatVector collected = FlatVector.of(collector.type(), scratch);
          states.writeResults(first, count, collected);
          RoundTripEvaluator.append(
              finish, Batch.of(count, collected), List.of(collector.type()), scratch, out);
        }
      }
    };
  }
}
