package dev.glint.execution.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.core.access.Internals;
import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.aggregate.Count;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.join.JoinKey;
import dev.glint.execution.join.JoinKind;
import dev.glint.execution.runtime.OperatorMetrics;
import dev.glint.execution.runtime.QueryOptions;
import dev.glint.rdd.GlintConf;
import dev.glint.rdd.GlintContext;
import dev.glint.sql.types.DataTypes;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Whole queries in a pool that is small for them. */
@Timeout(120)
class QueryMemoryTest {
  private static final List<AggregateCall> COUNT =
      List.of(new AggregateCall(new Count(), List.of()));

  @Test
  void aLoneAggregateOnManyThreadsUsesHalfOfThePoolWithoutSpilling() {
    long needed = aggregateIn(256 << 20).peakBytes();

    OperatorMetrics inTwiceThat = aggregateIn(2 * needed);
    assertThat(inTwiceThat.spilledBytes()).isZero();
    assertThat(inTwiceThat.peakBytes()).isEqualTo(needed);
    assertThat(aggregateIn(needed).spilledBytes()).isPositive();
  }

  @Test
  void joinsWhoseTablesFitOnlyOneAtATimeAllSucceedTogether() throws Exception {
    Plan keys = sparseKeys(100_000, 4);
    Plan join =
        new HashJoin(
            JoinKind.INNER, keys, sparseKeys(100_000, 3), List.of(new JoinKey(0, 0)), Literal.TRUE);
    ExecutorService callers = Executors.newFixedThreadPool(10);
    try (GlintContext context = context(4, 16 << 20)) {
      Callable<Long> query = () -> profile(context, join).rows();
      for (Future<Long> rows : callers.invokeAll(Collections.nCopies(10, query))) {
        assertThat(rows.get()).isEqualTo(100_000);
      }
      assertThat(Internals.memoryPool(context).used()).isZero();
      assertThat(Internals.memoryPool(context).canShare((16 << 20) / 3)).isTrue();
    } finally {
      callers.shutdownNow();
    }
  }

  private static OperatorMetrics aggregateIn(long limit) {
    Plan aggregate =
        new HashAggregate(
            sparseKeys(400_000, 1), List.of(new ColumnRef(0, DataTypes.LongType)), COUNT);
    try (GlintContext context = context(32, limit)) {
      OperatorMetrics metrics = profile(context, aggregate);
      assertThat(metrics.rows()).isEqualTo(400_000);
      return metrics;
    }
  }

  private static OperatorMetrics profile(GlintContext context, Plan plan) {
    try (Query query =
        new Query(context, QueryOptions.defaults(context.defaultParallelism())).profiled()) {
      query.collect(plan);
      return query.metrics(plan);
    }
  }

  private static Plan sparseKeys(long count, int partitions) {
    return new Range(0, count << 20, 1 << 20, partitions);
  }

  private static GlintContext context(int threads, long limit) {
    return new GlintContext(
        new GlintConf(false)
            .setMaster("local[" + threads + "]")
            .set("glint.memory.limit", Long.toString(limit)));
  }
}
