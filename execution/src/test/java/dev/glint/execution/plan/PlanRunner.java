package dev.glint.execution.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.core.access.Internals;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.ArrowMemory;
import dev.glint.execution.runtime.QueryOptions;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.Unpacker;
import dev.glint.rdd.GlintConf;
import dev.glint.rdd.GlintContext;
import java.util.ArrayList;
import java.util.List;

/** Runs plans in every way of cutting them up, and checks that no memory is left behind. */
final class PlanRunner {
  static final GlintContext CONTEXT =
      new GlintContext(new GlintConf().setMaster("local[2]").setAppName("plans"));
  static final QueryOptions TINY_BATCHES = new QueryOptions(3, 3, 1, 0);
  static final QueryOptions SPILLING = new QueryOptions(16, 2, 1, 1);
  static final List<QueryOptions> ALL_OPTIONS =
      List.of(QueryOptions.defaults(2), TINY_BATCHES, SPILLING);

  private PlanRunner() {}

  static List<List<Object>> run(Plan plan, QueryOptions options) {
    return run(CONTEXT, plan, options);
  }

  static List<List<Object>> run(GlintContext context, Plan plan, QueryOptions options) {
    List<List<Object>> rows = new ArrayList<>();
    try (Query query = new Query(context, options);
        Arena arena = Arena.unlimited()) {
      BatchStream batches =
          new Unpacker(plan.types(), arena).stream(query.collect(plan).iterator());
      for (Batch batch = batches.next(); batch != null; batch = batches.next()) {
        rows.addAll(rows(batch));
      }
    } finally {
      assertThat(ArrowMemory.allocatedBytes()).as("leaked Arrow memory").isZero();
      assertThat(Internals.memoryPool(context).used()).as("leaked reservations").isZero();
    }
    return rows;
  }

  static List<List<Object>> rows(Batch batch) {
    List<List<Object>> rows = new ArrayList<>();
    for (int row = 0; row < batch.size(); row++) {
      List<Object> values = new ArrayList<>();
      for (int column = 0; column < batch.width(); column++) {
        values.add(batch.column(column).get(row));
      }
      rows.add(values);
    }
    return rows;
  }

  /** Checks the rows under every option, comparing values as SQL does. */
  static void assertRows(Plan plan, List<List<Object>> expected, boolean ordered) {
    for (QueryOptions options : ALL_OPTIONS) {
      assertSame(run(plan, options), expected, ordered, options + "\n" + plan.treeString());
    }
  }

  static void assertSame(
      List<List<Object>> actual, List<List<Object>> expected, boolean ordered, String what) {
    assertThat(ordered ? actual : sorted(actual))
        .as(what)
        .usingElementComparator(BoxedOrder::compare)
        .isEqualTo(ordered ? expected : sorted(expected));
  }

  private static List<List<Object>> sorted(List<List<Object>> rows) {
    return rows.stream().sorted(BoxedOrder::compare).toList();
  }
}
