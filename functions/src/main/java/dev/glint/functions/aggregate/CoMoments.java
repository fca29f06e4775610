package dev.glint.functions.aggregate;

import dev.glint.execution.aggregate.Accumulator;
import dev.glint.execution.aggregate.AggregateFunction;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import java.util.Locale;

/**
 * A statistic of the pairs (y, x) in which neither is NULL, computed as {@link Moments} are.
 *
 * @param oneIsNaN whether a sample's covariance and correlation of one pair are NaN, rather than
 *     NULL
 */
record CoMoments(Statistic statistic, boolean oneIsNaN) implements AggregateFunction {
  enum Statistic {
    CORR,
    COVAR_POP,
    COVAR_SAMP,
    REGR_SLOPE,
    REGR_INTERCEPT,
    REGR_R2,
    REGR_SXX,
    REGR_SXY,
    REGR_SYY
  }

  private static final int MEAN_Y = 1;
  private static final int MEAN_X = 2;
  private static final int YY = 3;
  private static final int XX = 4;
  private static final int XY = 5;
  private static final int WIDTH = 6;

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
    return DoubleStateAccumulator.stateType("n", "meanY", "meanX", "yy", "xx", "xy");
  }

  @Override
  public Accumulator newAccumulator(Arena arena) {
    return new Sums(statistic, oneIsNaN, arena);
  }

  private static final class Sums extends DoubleStateAccumulator {
    private final Statistic statistic;
    private final boolean oneIsNaN;

    Sums(Statistic statistic, boolean oneIsNaN, Arena arena) {
      super(WIDTH, arena);
      this.oneIsNaN =
          oneIsNaN && (statistic == Statistic.CORR || statistic == Statistic.COVAR_SAMP);
      this.statistic = statistic;
    }

    @Override
    public void add(int[] groups, Vector[] arguments, int count) {
      FixedVector ys = arguments[0].fixed();
      FixedVector xs = arguments[1].fixed();
      boolean nulls = ys.mayHaveNulls() || xs.mayHaveNulls();
      double[] state = cells;
      for (int row = 0; row < count; row++) {
        if (nulls && (ys.isNull(row) || xs.isNull(row))) {
          continue;
        }
        int at = WIDTH * groups[row];
        double n = ++state[at];
        double y = ys.getDouble(row);
        double x = xs.getDouble(row);
        double dy = y - state[at + MEAN_Y];
        double dx = x - state[at + MEAN_X];
        state[at + MEAN_Y] += dy / n;
        state[at + MEAN_X] += dx / n;
        state[at + YY] += dy * (y - state[at + MEAN_Y]);
        state[at + XX] += dx * (x - state[at + MEAN_X]);
        state[at + XY] += dy * (x - state[at + MEAN_X]);
      }
    }

    @Override
    void combine(int at, double[] theirs) {
      double n = cells[at] + theirs[0];
      double weight = cells[at] * theirs[0] / n;
      double dy = theirs[MEAN_Y] - cells[at + MEAN_Y];
      double dx = theirs[MEAN_X] - cells[at + MEAN_X];
      cells[at] = n;
      cells[at + MEAN_Y] += dy / n * theirs[0];
      cells[at + MEAN_X] += dx / n * theirs[0];
      cells[at + YY] += theirs[YY] + dy * dy * weight;
      cells[at + XX] += theirs[XX] + dx * dx * weight;
      cells[at + XY] += theirs[XY] + dy * dx * weight;
    }

    @Override
    void write(int at, FixedVector out) {
      if (oneIsNaN && cells[at] == 1) {
        out.appendDouble(Double.NaN);
        return;
      }
      double xx = cells[at + XX];
      double yy = cells[at + YY];
      double xy = cells[at + XY];
      switch (statistic) {
        case CORR -> writeRatio(xy, Math.sqrt(xx * yy), out);
        case COVAR_POP -> writeRatio(xy, cells[at], out);
        case COVAR_SAMP -> writeRatio(xy, cells[at] - 1, out);
        case REGR_SLOPE -> writeRatio(xy, xx, out);
        case REGR_INTERCEPT ->
            out.append(xx == 0 ? null : cells[at + MEAN_Y] - xy / xx * cells[at + MEAN_X]);
        case REGR_R2 -> writeRatio(yy == 0 ? xx : xy * xy, yy == 0 ? xx : xx * yy, out);
        case REGR_SXX -> out.appendDouble(xx);
        case REGR_SXY -> out.appendDouble(xy);
        case REGR_SYY -> out.appendDouble(yy);
      }
    }
  }
}
