package dev.glint.functions.aggregate;

import dev.glint.execution.aggregate.Accumulator;
import dev.glint.execution.aggregate.AggregateFunction;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.execution.vector.Vector;
import dev.glint.execution.vector.VectorOrder;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Ben-Haim and Tom-Tov's streaming histogram of doubles: whenever there is a bin too many, the two
 * that are closest become one.
 *
 * @param centre the type of the bins' centres in the result
 */
record StreamingHistogram(DataType centre, int bins) implements AggregateFunction {
  @Override
  public String name() {
    return "histogram_numeric";
  }

  @Override
  public DataType type() {
    return new ArrayType(new StructType().add("x", centre).add("y", DataTypes.DoubleType), true);
  }

  @Override
  public DataType stateType() {
    return DataTypes.BinaryType;
  }

  @Override
  public Accumulator newAccumulator(Arena arena) {
    return new SketchAccumulator<Bins>(arena) {
      @Override
      protected Bins create() {
        return new Bins(bins);
      }

      @Override
      protected void write(@Nullable Bins sketch, FlatVector out) {
        if (sketch == null) {
          out.appendNull();
        } else {
          sketch.write((ListVector) out);
        }
      }
    };
  }

  private static final class Bins implements SketchAccumulator.Sketch {
    /** Of equally close bins a pair is drawn, and this seed gives Spark's choices. */
    private static final long SEED = 31183;

    private final Random ties = new Random(SEED);
    private final int most;
    private double[] centres = new double[4];
    private double[] heights = new double[4];
    private int size;

    Bins(int most) {
      this.most = most;
    }

    @Override
    public void add(Vector numbers, int row) {
      FixedVector values = (FixedVector) numbers;
      long key = NumberKeys.of(values, row);
      insert(values.layout().isInteger() ? (double) key : NumberKeys.toDouble(key), 1);
      trim();
    }

    private void insert(double centre, double height) {
      int found = Arrays.binarySearch(centres, 0, size, centre);
      if (found >= 0) {
        heights[found] += height;
        return;
      }
      if (size == centres.length) {
        centres = Arrays.copyOf(centres, 2 * size);
        heights = Arrays.copyOf(heights, 2 * size);
      }
      int at = -found - 1;
      System.arraycopy(centres, at, centres, at + 1, size - at);
      System.arraycopy(heights, at, heights, at + 1, size - at);
      centres[at] = centre;
      heights[at] = height;
      size++;
    }

    private void trim() {
      while (size > most) {
        joinClosest();
      }
    }

    private void joinClosest() {
      int at = 0;
      int equallyClose = 1;
      for (int i = 1; i + 1 < size; i++) {
        double gap = centres[i + 1] - centres[i];
        double least = centres[at + 1] - centres[at];
        if (gap < least) {
          at = i;
          equallyClose = 1;
        } else if (gap == least && ties.nextDouble() <= 1.0 / ++equallyClose) {
          at = i;
        }
      }
      double height = heights[at] + heights[at + 1];
      centres[at] =
          centres[at] * (heights[at] / height) + centres[at + 1] / height * heights[at + 1];
      heights[at] = height;
      size--;
      System.arraycopy(centres, at + 2, centres, at + 1, size - at - 1);
      System.arraycopy(heights, at + 2, heights, at + 1, size - at - 1);
    }

    @Override
    public void merge(ByteBuffer state) {
      while (state.hasRemaining()) {
        insert(state.getDouble(), state.getDouble());
      }
      trim();
    }

    @Override
    public byte[] toBytes() {
      ByteBuffer state = ByteBuffer.allocate(2 * Double.BYTES * size);
      for (int i = 0; i < size; i++) {
        state.putDouble(centres[i]).putDouble(heights[i]);
      }
      return state.array();
    }

    @Override
    public int sizeInBytes() {
      return 112 + 2 * Double.BYTES * centres.length;
    }

    void write(ListVector out) {
      StructVector entries = (StructVector) out.elements();
      FixedVector xs = entries.field(0).fixed();
      for (int i = 0; i < size; i++) {
        double x = centres[i];
        NumberKeys.append(xs.layout().isInteger() ? (long) x : VectorOrder.orderedBits(x), xs);
        entries.field(1).fixed().appendDouble(heights[i]);
      }
      entries.endValues(size);
      out.endValue();
    }
  }
}
