package dev.glint.functions.aggregate;

import dev.glint.execution.aggregate.Accumulator;
import dev.glint.execution.aggregate.AggregateFunction;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import java.util.Locale;

/**
 * A statistic of one variable, from sums of powers of the distance to the running mean (Welford's
 * method, with Pébay's rule for merging), which lose no precision when the mean is large.
 *
 * @param undefinedIsNaN whether values that have no such statistic give NaN, rather than NULL
 */
record Moments(Statistic statistic, boolean undefinedIsNaN) implements AggregateFunction {
  enum Statistic {
    VAR_POP,
    VAR_SAMP,
    STDDEV_POP,
    STDDEV_SAMP,
    SKEWNESS,
    KURTOSIS
  }

  private static final int MEAN = 1;
  private static final int M2 = 2;
  private static final int M3 = 3;
  private static final int M4 = 4;

  @Override
  public String name() {
    return statistic.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public DataType type() {
    return DataTypes.DoubleType;
  }

  @Override
  public DataType stateType() {
    return isOfShape()
        ? DoubleStateAccumulator.stateType("n", "mean", "m2", "m3", "m4")
        : DoubleStateAccumulator.stateType("n", "mean", "m2");
  }

  private boolean isOfShape() {
    return statistic == Statistic.SKEWNESS || statistic == Statistic.KURTOSIS;
  }

  @Override
  public Accumulator newAccumulator(Arena arena) {
    return isOfShape() ? new Shape(this, arena) : new Spread(this, arena);
  }

  private static final class Spread extends DoubleStateAccumulator {
    private final boolean sample;
    private final boolean root;
    private final boolean undefinedIsNaN;

    Spread(Moments function, Arena arena) {
      super(M2 + 1, arena);
      Statistic statistic = function.statistic();
      undefinedIsNaN = function.undefinedIsNaN();
      sample = statistic == Statistic.VAR_SAMP || statistic == Statistic.STDDEV_SAMP;
      root = statistic == Statistic.STDDEV_POP || statistic == Statistic.STDDEV_SAMP;
    }

    @Override
    public void add(int[] groups, Vector[] arguments, int count) {
      FixedVector values = arguments[0].fixed();
      long address = values.address();
      boolean nulls = values.mayHaveNulls();
      double[] state = cells;
      for (int row = 0; row < count; row++) {
        if (!nulls || !values.isNull(row)) {
          int at = (M2 + 1) * groups[row];
          double delta = Memory.getDouble(address + 8L * row) - state[at + MEAN];
          double step = delta / ++state[at];
          state[at + MEAN] += step;
          state[at + M2] += delta * (delta - step);
        }
      }
    }

    @Override
    void combine(int at, double[] theirs) {
      double n = cells[at];
      double delta = theirs[MEAN] - cells[at + MEAN];
      double step = delta / (n + theirs[0]);
      cells[at] = n + theirs[0];
      cells[at + MEAN] += step * theirs[0];
      cells[at + M2] += theirs[M2] + delta * step * n * theirs[0];
    }

    @Override
    void write(int at, FixedVector out) {
      double freedom = sample ? cells[at] - 1 : cells[at];
      if (freedom == 0) {
        out.append(undefinedIsNaN ? Double.NaN : null);
      } else {
        double variance = cells[at + M2] / freedom;
        out.appendDouble(root ? Math.sqrt(variance) : variance);
      }
    }
  }

  private static final class Shape extends DoubleStateAccumulator {
    private final Statistic statistic;
    private final boolean undefinedIsNaN;
    private final double[] single = {1, 0, 0, 0, 0};

    Shape(Moments function, Arena arena) {
      super(M4 + 1, arena);
      this.statistic = function.statistic();
      this.undefinedIsNaN = function.undefinedIsNaN();
    }

    @Override
    public void add(int[] groups, Vector[] arguments, int count) {
      FixedVector values = arguments[0].fixed();
      for (int row = 0; row < count; row++) {
        if (!values.isNull(row)) {
          single[MEAN] = values.getDouble(row);
          combine((M4 + 1) * groups[row], single);
        }
      }
    }

    @Override
    void combine(int at, double[] theirs) {
      double a = cells[at];
      double b = theirs[0];
      double m2 = cells[at + M2];
      double m3 = cells[at + M3];
      double delta = theirs[MEAN] - cells[at + MEAN];
      double step = delta / (a + b);
      double between = a * b * delta * step;
      cells[at] = a + b;
      cells[at + MEAN] += step * b;
      cells[at + M2] += theirs[M2] + between;
      cells[at + M3] +=
          theirs[M3] + between * step * (a - b) + 3 * step * (a * theirs[M2] - b * m2);
      cells[at + M4] +=
          theirs[M4]
              + between * step * step * (a * a - a * b + b * b)
              + 6 * step * step * (a * a * theirs[M2] + b * b * m2)
              + 4 * step * (a * theirs[M3] - b * m3);
    }

    @Override
    void write(int at, FixedVector out) {
      double n = cells[at];
      double m2 = cells[at + M2];
      if (m2 == 0) {
        out.append(undefinedIsNaN ? Double.NaN : null);
      } else if (statistic == Statistic.SKEWNESS) {
        out.appendDouble(Math.sqrt(n) * cells[at + M3] / Math.sqrt(m2 * m2 * m2));
      } else {
        out.appendDouble(n * cells[at + M4] / (m2 * m2) - 3);
      }
    }
  }
}
