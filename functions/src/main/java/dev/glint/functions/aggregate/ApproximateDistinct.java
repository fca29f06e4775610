package dev.glint.functions.aggregate;

import dev.glint.execution.aggregate.Accumulator;
import dev.glint.execution.aggregate.AggregateFunction;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * HyperLogLog over 64-bit hashes, with {@code 2^precision} registers. Small counts come from linear
 * counting, and the others from Ertl's estimator, which needs no table of biases.
 */
record ApproximateDistinct(int precision) implements AggregateFunction {
  static final int MIN_PRECISION = 4;
  static final int MAX_PRECISION = 24;

  /** Linear counting is the better estimate up to about this many values for each register. */
  private static final double LINEAR_UP_TO = 0.78;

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
    return new Sketches<Registers>(arena) {
      @Override
      Registers create() {
        return new Registers(precision);
      }

      @Override
      void write(@Nullable Registers registers, FlatVector out) {
        out.fixed().appendLong(registers == null ? 0 : Math.round(registers.estimate()));
      }
    };
  }

  /** For each bucket of hashes, the longest run of leading zeros seen, plus one. */
  private static final class Registers implements Sketches.Sketch {
    private final int precision;
    private final byte[] runs;

    Registers(int precision) {
      this.precision = precision;
      this.runs = new byte[1 << precision];
    }

    @Override
    public void add(FixedVector hashes, int row) {
      long hash = hashes.getLong(row);
      int bucket = (int) (hash >>> (64 - precision));
      int run = Long.numberOfLeadingZeros(hash << precision | 1L << (precision - 1)) + 1;
      runs[bucket] = (byte) Math.max(runs[bucket], run);
    }

    @Override
    public void merge(ByteBuffer state) {
      for (int bucket = 0; bucket < runs.length; bucket++) {
        runs[bucket] = (byte) Math.max(runs[bucket], state.get(bucket));
      }
    }

    @Override
    public byte[] toBytes() {
      return runs;
    }

    @Override
    public int sizeInBytes() {
      return 40 + runs.length;
    }

    double estimate() {
      double buckets = runs.length;
      int empty = 0;
      double sum = 0;
      for (byte run : runs) {
        empty += run == 0 ? 1 : 0;
        sum += run == 0 ? 0 : 1.0 / (1L << run);
      }
      double linear = buckets * Math.log(buckets / empty);
      if (linear <= LINEAR_UP_TO * buckets) {
        return linear;
      }
      double alpha = 0.7213 / (1 + 1.079 / buckets);
      return alpha * buckets * buckets / (sum + buckets * sigma(empty / buckets));
    }

    /** What the empty buckets, as a share below 1, stand for in the harmonic sum. */
    private static double sigma(double share) {
      double sum = share;
      double weight = 1;
      for (double power = share * share; power > 1e-18; power *= power) {
        sum += power * weight;
        weight *= 2;
      }
      return sum;
    }
  }
}
