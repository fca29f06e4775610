package dev.glint.functions.aggregate;

import dev.glint.error.AggregationErrors;
import dev.glint.execution.aggregate.Accumulator;
import dev.glint.execution.aggregate.AggregateFunction;
import dev.glint.execution.aggregate.ExactTotal;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.Layout;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.DoubleType;
import dev.glint.sql.types.LongType;
import dev.glint.types.Decimals;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/** The sum or mean of integers, decimals or intervals. Only the final result can overflow. */
record ExactSum(DataType input, DataType type, boolean mean, SumOverflow overflow)
    implements ExactTotal {
  @Override
  public String name() {
    return (overflow == SumOverflow.NULL ? "try_" : "") + (mean ? "avg" : "sum");
  }

  @Override
  public DataType stateType() {
    return ExactSums.STATE;
  }

  @Override
  public AggregateFunction storedAs() {
    return new ExactSum(input, input, false, SumOverflow.FAIL);
  }

  @Override
  public Accumulator newAccumulator(Arena arena) {
    return new ExactSums(this, arena);
  }

  /** Appends the result for a sum that fits a long, if no wider arithmetic is needed. */
  boolean writeNarrow(long sum, long count, FixedVector out) {
    if (type instanceof DoubleType) {
      out.appendDouble((double) sum / (double) count);
      return true;
    }
    long result = sum;
    if (mean) {
      long factor =
          type instanceof DecimalType decimal
                  && decimal.scale() - ((DecimalType) input).scale() == 4
              ? 10_000
              : 0;
      if (factor == 0
          || sum > Long.MAX_VALUE / 20_000
          || sum < Long.MIN_VALUE / 20_000
          || ((DecimalType) input).precision() > 18) {
        return false;
      }
      result = (2 * Math.abs(sum) * factor + count) / (2 * count) * Long.signum(sum);
    }
    if (out.layout() == Layout.INT128) {
      out.appendInt128(result >> 63, result);
      return true;
    }
    boolean fits =
        type instanceof DecimalType decimal
            ? result != Long.MIN_VALUE
                && Math.abs(result) < Decimals.powerOfTen(decimal.precision())
            : out.layout() == Layout.INT64 || result == (int) result;
    if (fits) {
      out.appendInteger(result);
    }
    return fits;
  }

  @Override
  public void write(BigInteger sum, long count, FixedVector out) {
    if (type instanceof DoubleType) {
      out.appendDouble(sum.doubleValue() / (double) count);
    } else if (type instanceof DecimalType decimal) {
      writeDecimal(new BigDecimal(sum, ((DecimalType) input).scale()), count, decimal, out);
    } else if (sum.bitLength() < 8 * out.layout().width()) {
      out.appendInteger(
          mean
              ? new BigDecimal(sum)
                  .divide(BigDecimal.valueOf(count), 0, RoundingMode.HALF_UP)
                  .longValue()
              : sum.longValue());
    } else if (overflow == SumOverflow.NULL) {
      out.appendNull();
    } else if (overflow == SumOverflow.WRAP && type instanceof LongType) {
      out.appendLong(sum.longValue());
    } else {
      throw AggregationErrors.sumOverflow(type);
    }
  }

  private void writeDecimal(BigDecimal sum, long count, DecimalType decimal, FixedVector out) {
    BigDecimal result =
        mean ? sum.divide(BigDecimal.valueOf(count), decimal.scale(), RoundingMode.HALF_UP) : sum;
    boolean sumFits = sum.precision() <= DecimalType.MAX_PRECISION;
    if (sumFits && result.precision() <= decimal.precision()) {
      out.append(result);
    } else if (overflow == SumOverflow.FAIL) {
      throw sumFits && mean
          ? AggregationErrors.averageOverflow(type)
          : AggregationErrors.sumOverflow(type);
    } else {
      out.appendNull();
    }
  }
}
