package dev.glint.execution.plan;

import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.aggregate.Aggregation;
import dev.glint.execution.aggregate.FinalAggregation;
import dev.glint.execution.aggregate.PartialAggregation;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.runtime.SupplierIterator;
import dev.glint.execution.stage.Pipeline;
import dev.glint.execution.vector.Batch;
import dev.glint.rdd.RDD;
import dev.glint.sql.types.DataType;
import java.util.List;
import java.util.stream.Stream;

/**
 * One row for each distinct key: the keys, then the result of each call. Without keys there is one
 * row, also over no input.
 *
 * @param wantedGroups see {@link Aggregation#wantedGroups}
 */
public record HashAggregate(
    Plan input, List<Expression> keys, List<AggregateCall> calls, long wantedGroups)
    implements UnaryPlan {
  /** From this many cores on, a slow task idles so many that smaller ones are worth an estimate. */
  private static final int MANY_CORES = 16;

  private static final int FEW_GROUPS = 1 << 13;

  public HashAggregate(Plan input, List<Expression> keys, List<AggregateCall> calls) {
    this(input, keys, calls, Aggregation.ALL_GROUPS);
  }

  @Override
  public List<DataType> types() {
    List<DataType> types = Expression.types(keys);
    types.addAll(Expression.types(calls));
    return types;
  }

  @Override
  public String describe(PlanNames names) {
    List<String> groups = names.define(keys);
    return "HashAggregate "
        + names.define(calls)
        + (keys.isEmpty() ? "" : " by " + groups)
        + (wantedGroups == Aggregation.ALL_GROUPS ? "" : " until " + wantedGroups + " groups");
  }

  @Override
  public PlanProperties properties() {
    return PlanProperties.evaluating(Stream.concat(keys.stream(), calls.stream()).toList())
        .orderSensitiveIf(
            wantedGroups != Aggregation.ALL_GROUPS
                || calls.stream().anyMatch(call -> call.function().orderSensitive()))
        .unordered();
  }

  @Override
  public Pipeline compile(PlanCompiler compiler, ScanHints hints) {
    if (calls.stream().anyMatch(AggregateCall::distinct)) {
      return DistinctAggregates.inTwoSteps(this).compile(compiler, hints);
    }

    Pipeline rows =
        compiler.input(input, hints.through(keys).withTasksPerCore(tasksPerCore(compiler)));
    return compiler
        .stage("partial aggregation", rows, all -> aggregate(compiler, all))
        .read(groups -> groups);
  }

  /**
   * Each task meets most groups, so fewer tasks send fewer states. That saves nothing if the groups
   * are few, or far more than a task holds at a time.
   */
  private int tasksPerCore(PlanCompiler compiler) {
    if (keys.isEmpty()) {
      return ScanHints.NONE.tasksPerCore();
    }
    double groups =
        compiler.options().parallelism() < MANY_CORES
            ? Double.NaN
            : compiler.query().expectedRows(this);
    return groups <= FEW_GROUPS || groups >= 2 * PartialAggregation.MAX_HASHED_GROUPS
        ? ScanHints.NONE.tasksPerCore()
        : 2;
  }

  /** Runs the partial aggregation, unless there is one partition, and gives the final one. */
  private RDD<Batch> aggregate(PlanCompiler compiler, RDD<Batch> rows) {
    Aggregation aggregation = Aggregation.of(keys, calls).wanting(wantedGroups);
    LineageBuilder steps = compiler.steps();
    if (rows.getNumPartitions() == 1) {
      return steps.pipe(
          rows, (batches, context) -> FinalAggregation.ofInput(aggregation, batches, context));
    }
    int count = keys.isEmpty() ? 1 : compiler.query().hashPartitions(this);
    ShuffledRows partials =
        ShuffledRows.shuffle(
            compiler.query(),
            steps.step(
                rows,
                (batches, context) ->
                    PartialAggregation.open(
                        aggregation, SupplierIterator.stream(batches), count, context)),
            count);
    return steps.step(
        partials.merged(compiler.options()),
        (batches, context) -> FinalAggregation.ofPartials(aggregation, batches, context)::next);
  }
}
