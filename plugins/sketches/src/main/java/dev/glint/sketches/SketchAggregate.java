package dev.glint.sketches;

import dev.glint.execution.aggregate.Accumulator;
import dev.glint.execution.aggregate.AggregateFunction;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.FlatVector;
import dev.glint.functions.aggregate.SketchAccumulator;
import dev.glint.functions.declare.Invocation;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An aggregate that keeps a {@link SketchState} for each group. Over no rows it gives an empty
 * sketch.
 *
 * @param parameters all that {@code states} captures, by which equal calls are known
 */
record SketchAggregate(String name, DataType type, List<?> parameters, States states)
    implements AggregateFunction {
  /** Makes an empty state. */
  @FunctionalInterface
  interface States extends Serializable {
    SketchState create();
  }

  /** A call whose result is the bytes of a sketch. */
  static Expression of(Invocation call, Expression input, List<?> parameters, States states) {
    return call.aggregate(
        new SketchAggregate(call.name(), DataTypes.BinaryType, parameters, states), input);
  }

  @Override
  public DataType stateType() {
    return DataTypes.BinaryType;
  }

  @Override
  public boolean nullable() {
    return false;
  }

  @Override
  public Accumulator newAccumulator(Arena arena) {

    return new SketchAccumulator<SketchState>(arena) {
      @Override
      protected SketchState create() {
        return states.create();
      }

      @Override
      protected void write(@Nullable SketchState state, FlatVector out) {
        out.append((state == null ? create() : state).result());
      }
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SketchAggregate that
        && name.equals(that.name)
        && type.equals(that.type)
        && parameters.equals(that.parameters);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, type, parameters);
  }

  @Override
  public String toString() {
    return name + parameters;
  }
}
