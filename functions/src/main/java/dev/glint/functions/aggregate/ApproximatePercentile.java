package dev.glint.functions.aggregate;

import dev.glint.execution.aggregate.Accumulator;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.window.FramedAggregate;
import dev.glint.execution.window.WindowArguments;
import dev.glint.execution.window.WindowKernel;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/** Quantiles from a {@link QuantileSummary}; each is one of the values. */
record ApproximatePercentile(DataType value, QuantileSpec fractions, int accuracy)
    implements FramedAggregate {
  @Override
  public String name() {
    return "approx_percentile";
  }

  @Override
  public DataType type() {
    return fractions.resultType(value);
  }

  @Override
  public DataType stateType() {
    return DataTypes.BinaryType;
  }

  @Override
  public Accumulator newAccumulator(Arena arena) {
    return new SketchAccumulator<QuantileSummary>(arena) {
      @Override
      protected QuantileSummary create() {
        return new QuantileSummary(accuracy);
      }

      @Override
      protected void write(@Nullable QuantileSummary summary, FlatVector out) {
        fractions.write(summary == null ? create() : summary, out);
      }
    };
  }

  /** Over moving frames the exact answer is the cheaper one. */
  @Override
  public WindowKernel overFrames(WindowArguments arguments, Arena arena) {
    return new Percentile(value, fractions, false).overFrames(arguments, arena);
  }
}
