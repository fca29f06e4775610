package dev.glint.execution.plan;

import dev.glint.core.access.Internals;
import dev.glint.error.RecursionErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.stage.Pipeline;
import dev.glint.execution.stage.Stage;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.rdd.RDD;
import dev.glint.sql.types.DataType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The anchor's rows, then the step's over the rows of the round before, until a round has none.
 * Rounds pass through the driver, so that their lineage does not grow.
 *
 * @param maxLevels how many rounds may give rows before the query fails; negative for any number
 * @param maxRows how many rows there may be before the query fails; negative for any number
 * @param wantedRows after how many rows the consumer, a LIMIT, needs no more; negative for all
 */
public record Recursion(
    int id, Plan anchor, Plan step, long maxLevels, long maxRows, long wantedRows) implements Plan {
  @Override
  public List<DataType> types() {
    return anchor.types();
  }

  @Override
  public List<Plan> inputs() {
    return List.of(anchor, step);
  }

  @Override
  public String describe(PlanNames names) {
    return "Recursion #" + id;
  }

  @Override
  public PlanProperties properties() {
    return PlanProperties.NONE;
  }

  @Override
  public Pipeline compile(PlanCompiler compiler, ScanHints hints) {
    Map<Integer, Stage<StoredRows>> invariants = new LinkedHashMap<>();
    compileInvariants(compiler, step, invariants);
    Pipeline first = compiler.input(anchor, ScanHints.NONE).alsoAfter(invariants.values());
    return compiler
        .stage(
            "all rounds",
            first,
            rows ->
                allRounds(
                    compiler.query(), compiler.steps().pack(rows, types()).collect(), invariants))
        .read(all -> compiler.steps().unpack(spread(compiler.query(), all), types()));
  }

  /** Finds the shared subplans that are the same in every round, and so are computed once. */
  private static void compileInvariants(
      PlanCompiler compiler, Plan plan, Map<Integer, Stage<StoredRows>> found) {
    if (plan instanceof SharedSubplan shared && !readsWorkTable(shared)) {
      found.put(shared.id(), shared.stage(compiler));
    } else {
      plan.inputs().forEach(input -> compileInvariants(compiler, input, found));
    }
  }

  private static boolean readsWorkTable(Plan plan) {
    return plan instanceof WorkTable || plan.inputs().stream().anyMatch(Recursion::readsWorkTable);
  }

  private List<PackedBatch> allRounds(
      Query query, List<PackedBatch> first, Map<Integer, Stage<StoredRows>> invariants) {
    Arena held = new Arena(Internals.memoryPool(query.context()), "A recursive query");
    query.onClose(held::close);
    List<PackedBatch> all = new ArrayList<>();
    List<PackedBatch> round = first;
    long rows = 0;
    for (long level = 1; !round.isEmpty(); level++) {
      if (maxLevels >= 0 && level > maxLevels) {
        throw RecursionErrors.tooManyLevels(maxLevels);
      }
      all.addAll(round);
      held.reserve(round.stream().mapToLong(PackedBatch::sizeInBytes).sum());
      rows += round.stream().mapToLong(PackedBatch::size).sum();
      if (wantedRows >= 0 && rows >= wantedRows) {
        break;
      } else if (wantedRows < 0 && maxRows >= 0 && rows > maxRows) {
        throw RecursionErrors.tooManyRows(maxRows);
      }
      try (Query next = new Query(query)) {
        next.sharedSubplans().putAll(invariants);
        next.workTables().put(id, spread(query, round));
        round = next.collect(step);
      }
    }
    return all;
  }

  private static RDD<PackedBatch> spread(Query query, List<PackedBatch> batches) {
    long bytes = batches.stream().mapToLong(PackedBatch::sizeInBytes).sum();
    return query
        .context()
        .parallelize(batches, query.options().tasksFor(bytes, query.options().parallelism()));
  }
}
