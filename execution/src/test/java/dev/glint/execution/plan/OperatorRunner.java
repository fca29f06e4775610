package dev.glint.execution.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.core.access.Internals;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.ArrowMemory;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.runtime.OperatorFactory;
import dev.glint.execution.runtime.OperatorMetrics;
import dev.glint.execution.runtime.QueryOptions;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.Unpacker;
import dev.glint.rdd.GlintConf;
import dev.glint.rdd.GlintContext;
import dev.glint.rdd.RDD;
import dev.glint.sql.types.DataType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Runs one operator without a plan: many tasks at once get the same batches, in a pool that is too
 * small for even one of them.
 */
final class OperatorRunner {
  static final int BATCH_SIZE = 16;

  private static final int THREADS = 12;

  private OperatorRunner() {}

  /** Checks that every task gives the expected rows, that some spilled, and that nothing leaks. */
  static void assertRows(
      OperatorFactory operator, Values input, List<List<Object>> expected, boolean ordered) {
    GlintConf conf =
        new GlintConf(false).setMaster("local[" + THREADS + "]").set("glint.memory.limit", "768k");
    QueryOptions options = new QueryOptions(BATCH_SIZE, THREADS, 1, 0);
    OperatorMetrics metrics = new OperatorMetrics();
    List<DataType> types = input.types();
    List<PackedBatch> batches = pack(input);
    try (GlintContext context = new GlintContext(conf)) {
      RDD<List<List<Object>>> outputs =
          context
              .parallelize(Collections.nCopies(THREADS, 0), THREADS)
              .map(
                  unused -> {
                    OperatorContext task = new OperatorContext("Tested", 0, options, metrics);
                    BatchStream in = new Unpacker(types, task.arena()).stream(batches.iterator());
                    return rows(operator.open(in, task));
                  });
      for (List<List<Object>> actual : outputs.collect()) {
        PlanRunner.assertSame(actual, expected, ordered, types.toString());
      }
      assertThat(metrics.spilledBytes()).as("spilled bytes").isPositive();
      assertThat(Internals.memoryPool(context).used()).as("leaked reservations").isZero();
    }
    assertThat(ArrowMemory.allocatedBytes()).as("leaked Arrow memory").isZero();
  }

  static List<PackedBatch> pack(Values table) {
    List<PackedBatch> batches = new ArrayList<>();
    try (Arena arena = Arena.unlimited()) {
      BatchBuilder batch = new BatchBuilder(table.types(), arena);
      for (int from = 0; from < table.rows().size(); from += BATCH_SIZE) {
        batch.reset();
        table
            .rows()
            .subList(from, Math.min(from + BATCH_SIZE, table.rows().size()))
            .forEach(batch::appendRow);
        batches.add(PackedBatch.of(batch));
      }
    }
    return batches;
  }

  private static List<List<Object>> rows(BatchStream output) {
    List<List<Object>> rows = new ArrayList<>();
    for (Batch batch = output.next(); batch != null; batch = output.next()) {
      rows.addAll(PlanRunner.rows(batch));
    }
    return rows;
  }
}
