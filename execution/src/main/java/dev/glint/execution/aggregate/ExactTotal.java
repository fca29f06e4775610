package dev.glint.execution.aggregate;

import dev.glint.execution.vector.FixedVector;
import java.math.BigInteger;

/** An aggregate whose result follows from the exact sum of its values and their number. */
public interface ExactTotal extends AggregateFunction {
  /** Whether the result depends on the number of values, and is not just their sum. */
  boolean mean();

  /** Appends the result for at least one value. The sum is unscaled, at the scale of the values. */
  void write(BigInteger sum, long count, FixedVector out);
}
