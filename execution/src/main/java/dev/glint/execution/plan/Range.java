package dev.glint.execution.plan;

import dev.glint.execution.memory.Memory;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.runtime.QueryOptions;
import dev.glint.execution.stage.Pipeline;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.FixedVector;
import dev.glint.rdd.RDD;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One column of longs from {@code start} up to, but without, {@code end}.
 *
 * @param partitions how many there must be, or 0 for what suits the query
 */
public record Range(long start, long end, long step, int partitions) implements Plan {
  /** The longest that a consumer of small tasks waits for. */
  private static final long SMALL_TASK_ROWS = 1 << 20;

  /** The number of rows, or the greatest long if there are more. */
  public long size() {
    BigInteger stride = BigInteger.valueOf(step);
    BigInteger rows =
        BigInteger.valueOf(end)
            .subtract(BigInteger.valueOf(start))
            .add(stride)
            .subtract(BigInteger.valueOf(Long.signum(step)))
            .divide(stride);
    return rows.max(BigInteger.ZERO).min(BigInteger.valueOf(Long.MAX_VALUE)).longValue();
  }

  @Override
  public List<DataType> types() {
    return List.of(DataTypes.LongType);
  }

  @Override
  public List<Plan> inputs() {
    return List.of();
  }

  @Override
  public String describe(PlanNames names) {
    names.read(List.of("id"));
    return "Range " + start + " until " + end + (step == 1 ? "" : " by " + step);
  }

  @Override
  public PlanProperties properties() {
    return PlanProperties.NONE;
  }

  @Override
  public Pipeline compile(PlanCompiler compiler, ScanHints hints) {
    return Pipeline.of(() -> lineage(compiler, hints));
  }

  private RDD<Batch> lineage(PlanCompiler compiler, ScanHints hints) {
    QueryOptions options = compiler.options();
    long size = size();
    long most =
        Math.min(
            (long) hints.tasksPerCore() * options.parallelism(),
            Math.max(size / SMALL_TASK_ROWS, 4L * options.parallelism()));
    int tasks = partitions > 0 ? partitions : options.tasksForRows(size, (int) most);
    return compiler
        .steps()
        .step(
            compiler.context().parallelize(List.of(), tasks),
            (unused, context) ->
                numbers(
                        share(size, context.partition(), tasks),
                        share(size, context.partition() + 1, tasks),
                        context)
                    ::next);
  }

  private static long share(long size, int task, int tasks) {
    return size / tasks * task + size % tasks * task / tasks;
  }

  private BatchStream numbers(long from, long to, OperatorContext context) {
    FixedVector numbers = new FixedVector(DataTypes.LongType, context.arena());
    return new BatchStream() {
      private long next = from;

      @Override
      public @Nullable Batch next() {
        int count = (int) Math.min(context.batchSize(), to - next);
        long address = numbers.resize(count);
        long first = start + next * step;
        for (int row = 0; row < count; row++) {
          Memory.putLong(address + 8L * row, first + row * step);
        }
        next += count;
        return count == 0 ? null : Batch.of(count, numbers);
      }
    };
  }
}
