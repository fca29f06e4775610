package dev.glint.functions.aggregate;

import dev.glint.algorithms.HyperLogLog;
import dev.glint.execution.aggregate.Accumulator;
import dev.glint.execution.aggregate.AggregateFunction;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The number of distinct hashes, from a {@link HyperLogLog} of the given precision. */
record ApproximateDistinct(int precision) implements AggregateFunction {
  static final int MIN_PRECISION = 4;
  static final int MAX_PRECISION = 24;

  @Override
  public String name() {
    return "approx_count_distinct";
  }

  @Override
  public DataType type() {
    return DataTypes.LongType;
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
    return new SketchAccumulator<Registers>(arena) {
      @Override
      protected Registers create() {
        return new Registers(new HyperLogLog(precision));
      }

      @Override
      protected void write(@Nullable Registers registers, FlatVector out) {
        out.fixed().appendLong(registers == null ? 0 : registers.sketch().ertlEstimate());
      }
    };
  }

  private record Registers(HyperLogLog sketch) implements SketchAccumulator.Sketch {
    @Override
    public void add(Vector hashes, int row) {
      sketch.add(((FixedVector) hashes).getLong(row));
    }

    @Override
    public void merge(ByteBuffer state) {
      sketch.merge(state);
    }

    @Override
    public byte[] toBytes() {
      return sketch.registers();
    }

    @Override
    public int sizeInBytes() {
      return 56 + sketch.registers().length;
    }
  }
}
