package dev.glint.functions.aggregate;

import static java.util.Objects.requireNonNull;

import dev.glint.error.CallErrors;
import dev.glint.error.GeneralErrors;
import dev.glint.execution.aggregate.Accumulator;
import dev.glint.execution.aggregate.AggregateFunction;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;
import dev.glint.functions.declare.Invocation;
import dev.glint.rdd.sketch.CountMinSketch;
import dev.glint.rdd.sketch.IncompatibleMergeException;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.types.Kind;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The bytes of a {@link CountMinSketch} of a group's values. */
record CountMinAggregate(double epsilon, double confidence, int seed) implements AggregateFunction {
  private static final int MAX_COUNTERS = 1 << 24;

  static Expression resolve(Invocation call) {
    Kind kind = call.kind(0);
    if (!kind.isIntegral() && kind != Kind.STRING && kind != Kind.BINARY) {
      throw call.unexpectedType(0, "an integer, STRING or BINARY");
    }
    if (!(call.constant(1, DataTypes.DoubleType) instanceof Double epsilon
        && call.constant(2, DataTypes.DoubleType) instanceof Double confidence
        && call.constant(3, DataTypes.LongType) instanceof Long seed
        && epsilon > 0
        && Double.isFinite(epsilon)
        && confidence > 0
        && confidence < 1)) {
      throw CallErrors.mismatch(
          "VALUE_OUT_OF_RANGE",
          "`count_min_sketch` needs an epsilon above 0, a confidence between 0 and 1, and a seed.");
    }
    // The depth depends only on the confidence.
    if (Math.ceil(2 / epsilon) * CountMinSketch.create(2.0, confidence, 0).depth() > MAX_COUNTERS) {
      throw GeneralErrors.limitExceeded(
          "The size of a count-min sketch", MAX_COUNTERS + " counters");
    }
    return call.aggregate(
        new CountMinAggregate(epsilon, confidence, seed.intValue()),
        call.cast(call.argument(0), kind.isIntegral() ? DataTypes.LongType : DataTypes.BinaryType));
  }

  @Override
  public String name() {
    return "count_min_sketch";
  }

  @Override
  public DataType type() {
    return DataTypes.BinaryType;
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
    return new SketchAccumulator<Counters>(arena) {
      @Override
      protected Counters create() {
        return new Counters(CountMinSketch.create(epsilon, confidence, seed));
      }

      @Override
      protected void write(@Nullable Counters counters, FlatVector out) {
        out.append((counters == null ? create() : counters).toBytes());
      }
    };
  }

  private record Counters(CountMinSketch sketch) implements SketchAccumulator.Sketch {
    @Override
    public void add(Vector values, int row) {
      sketch.add(requireNonNull(values.get(row)));
    }

    @Override
    public void merge(ByteBuffer state) {
      byte[] bytes = new byte[state.remaining()];
      state.get(bytes);
      try {
        sketch.mergeInPlace(CountMinSketch.readFrom(bytes));
      } catch (IOException | IncompatibleMergeException e) {
        throw GeneralErrors.internal("A task's count-min sketch cannot be merged.").causedBy(e);
      }
    }

    @Override
    public byte[] toBytes() {
      try {
        return sketch.toByteArray();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public int sizeInBytes() {
      return 100 + Long.BYTES * sketch.depth() * (sketch.width() + 4);
    }
  }
}
