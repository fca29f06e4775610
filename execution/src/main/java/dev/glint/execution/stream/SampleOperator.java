package dev.glint.execution.stream;

import dev.glint.algorithms.PartitionSeeds;
import dev.glint.algorithms.PoissonDraws;
import dev.glint.algorithms.XorShift;
import dev.glint.core.task.Cancellation;
import dev.glint.execution.memory.BufferLimits;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.Selection;
import org.jspecify.annotations.Nullable;

/**
 * Passes each row on a random number of times: once or never, or a Poisson number with replacement.
 */
public final class SampleOperator implements BatchStream {

  private final BatchStream input;
  private final double lower;
  private final double upper;
  private final @Nullable PoissonDraws draws;
  private final XorShift random;
  private final Selection sample;
  private final int[] rows;
  private final BufferLimits limits;
  private Batch batch = Batch.of(0);
  private int row = -1;
  private long copiesLeft;
  private int maxRows = 1;

  public SampleOperator(
      BatchStream input,
      double lower,
      double upper,
      boolean withReplacement,
      long seed,
      OperatorContext context) {
    this.input = input;
    this.lower = lower;
    this.upper = upper;
    this.draws =
        withReplacement
            ? new PoissonDraws(upper - lower, PartitionSeeds.nthLong(seed, context.partition()))
            : null;
    this.random = new XorShift(seed + context.partition());
    this.sample = new Selection(context.arena());
    this.rows = new int[context.batchSize()];
    this.limits = context.arena().limits();
  }

  @Override
  public @Nullable Batch next() {
    int count = 0;
    while (count < maxRows) {
      if (copiesLeft > 0) {
        rows[count++] = row;
        copiesLeft--;
      } else if (row + 1 < batch.size()) {
        row++;
        copiesLeft = copies();
      } else if (count > 0) {
        break;
      } else {
        Batch following = input.next();
        if (following == null) {
          batch = Batch.of(0);
          return null;
        }
        batch = following;
        maxRows = limits.rowsOfColumns(batch.width(), rows.length);
        row = -1;
      }
    }
    return sample.of(batch, rows, count);
  }

  private long copies() {
    if (draws != null) {
      return draws.next(Cancellation::checkCaller);
    }
    double draw = random.nextDouble();
    return draw >= lower && draw < upper ? 1 : 0;
  }
}
