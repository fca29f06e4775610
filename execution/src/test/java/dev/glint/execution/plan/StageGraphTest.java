package dev.glint.execution.plan;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.core.task.Task;
import dev.glint.core.task.Unchecked;
import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.aggregate.Count;
import dev.glint.execution.exchange.PartitionGroups;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.join.JoinKey;
import dev.glint.execution.join.JoinKind;
import dev.glint.execution.runtime.QueryOptions;
import dev.glint.rdd.GlintContext;
import dev.glint.rdd.JobListener;
import dev.glint.sql.types.DataTypes;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class StageGraphTest {
  private static final ColumnRef ID = new ColumnRef(0, DataTypes.LongType);
  private static final QueryOptions OPTIONS = QueryOptions.defaults(2);
  private static final GlintContext CONTEXT = PlanRunner.CONTEXT;

  /** Not serializable, so that tasks share it. */
  private interface Action {
    void run() throws Exception;
  }

  /** The numbers below {@code rows}; each task runs an action before it gives any. */
  private static Plan doing(long rows, int tasks, Action action) {
    return new Pipe(
        new Range(0, rows, 1, tasks),
        "Action",
        List.of(DataTypes.LongType),
        (batches, context) -> {
          try {
            action.run();
          } catch (Exception e) {
            throw Unchecked.rethrow(e);
          }
          return batches;
        });
  }

  private static Plan count(Plan input) {
    return new HashAggregate(input, List.of(), List.of(new AggregateCall(new Count(), List.of())));
  }

  private static Plan semiJoin(Plan probe, Plan build) {
    return new HashJoin(
        JoinKind.PROBE_SEMI, probe, build, List.of(new JoinKey(0, 0)), Literal.TRUE);
  }

  private static void untilCancelled() throws InterruptedException {
    while (true) {
      Task.current().checkCancelled();
      Thread.sleep(1);
    }
  }

  private static List<List<Object>> run(Plan plan) {
    return PlanRunner.run(plan, OPTIONS);
  }

  @Test
  void compilingRunsNoJob() {
    AtomicInteger jobs = new AtomicInteger();
    JobListener listener =
        new JobListener() {
          @Override
          public void onJobStart(JobStart event) {
            jobs.incrementAndGet();
          }
        };
    Plan numbers = new SharedSubplan(1, new Range(0, 100, 1, 4));
    List<SortKey> order = List.of(SortKey.ascending(ID));
    Plan plan =
        new Union(
            List.of(
                semiJoin(new Sort(numbers, order, true), count(numbers)),
                new TopN(new Repartition(numbers, new Repartition.ByRanges(order), 3), order, 2),
                new Limit(new Repartition(numbers, new Repartition.InTurn(), 3), 0, 1),
                new Recursion(
                    1,
                    numbers,
                    new Filter(new WorkTable(1, numbers.types()), Literal.FALSE),
                    -1,
                    -1,
                    -1)));
    CONTEXT.addListener(listener);
    try {
      assertThat(Query.describeStages(plan, CONTEXT, OPTIONS))
          .containsOnlyOnce("Range 0 until 100");
      assertThat(jobs).hasValue(0);
      assertThat(run(plan)).hasSize(103);
      assertThat(jobs).hasPositiveValue();
    } finally {
      CONTEXT.removeListener(listener);
    }
  }

  @Test
  void theBuildSidesOfAStarJoinRunSideBySide() {
    CountDownLatch both = new CountDownLatch(2);
    Action meet =
        () -> {
          both.countDown();
          assertThat(both.await(20, SECONDS)).isTrue();
        };
    Plan plan = semiJoin(semiJoin(new Range(0, 10, 1, 1), doing(5, 1, meet)), doing(3, 1, meet));
    assertThat(run(count(plan))).containsExactly(List.of(3L));
  }

  @Test
  void theBranchesOfAUnionRunSideBySideOnNoMoreThreadsThanOneJob() {
    CountDownLatch first = new CountDownLatch(1);
    AtomicInteger running = new AtomicInteger();
    AtomicInteger peak = new AtomicInteger();
    Action work =
        () -> {
          peak.accumulateAndGet(running.incrementAndGet(), Math::max);
          Thread.sleep(5);
          running.decrementAndGet();
        };
    Plan left = doing(8, 8, work);
    Plan right =
        doing(
            6,
            6,
            () -> {
              work.run();
              first.countDown();
            });
    Plan waiting =
        new Limit(
            new Repartition(
                doing(1, 1, () -> assertThat(first.await(20, SECONDS)).isTrue()),
                new Repartition.InTurn(),
                2),
            0,
            1);

    assertThat(run(new Union(List.of(count(waiting), count(right)))))
        .containsExactly(List.of(1L), List.of(6L));
    assertThat(run(new Union(List.of(count(left), count(right), count(left))))).hasSize(3);
    assertThat(peak.get()).isLessThanOrEqualTo(2);
  }

  @Test
  void anEmptyBuildSideCancelsAndExcusesTheProbeSide() {
    CountDownLatch started = new CountDownLatch(1);
    Plan endless =
        count(
            doing(
                4,
                1,
                () -> {
                  started.countDown();
                  untilCancelled();
                }));
    Plan stored = new SharedSubplan(1, endless);
    assertThat(run(semiJoin(stored, doing(0, 1, started::await)))).isEmpty();

    CountDownLatch failed = new CountDownLatch(1);
    Plan failing =
        new SharedSubplan(
            1,
            doing(
                4,
                1,
                () -> {
                  failed.countDown();
                  throw new IllegalStateException("probe");
                }));
    assertThat(run(semiJoin(failing, doing(0, 1, failed::await)))).isEmpty();
    assertThatThrownBy(() -> run(semiJoin(failing, new Range(0, 1, 1, 1))))
        .hasRootCauseMessage("probe");
  }

  @Test
  void theLeftmostFailureCountsAndEndsTheOtherStages() {
    CountDownLatch failed = new CountDownLatch(1);
    Plan late =
        doing(
            1,
            1,
            () -> {
              failed.await();
              Thread.sleep(20);
              throw new IllegalStateException("left");
            });
    Plan early =
        doing(
            1,
            1,
            () -> {
              failed.countDown();
              throw new IllegalStateException("right");
            });
    Plan endless = new SharedSubplan(3, doing(1, 1, StageGraphTest::untilCancelled));

    assertThatThrownBy(
            () -> run(new Union(List.of(new SharedSubplan(1, late), new SharedSubplan(2, early)))))
        .hasRootCauseMessage("left");
    assertThatThrownBy(() -> run(new Union(List.of(new SharedSubplan(2, early), endless))))
        .hasRootCauseMessage("right");
  }

  @Test
  void anInterruptOrAJobGroupCancelsEveryStage() {
    Thread caller = Thread.currentThread();
    for (Action stop : List.<Action>of(caller::interrupt, () -> CONTEXT.cancelJobGroup("group"))) {
      CountDownLatch started = new CountDownLatch(1);
      Plan first =
          doing(
              1,
              1,
              () -> {
                started.countDown();
                untilCancelled();
              });
      Plan second =
          doing(
              1,
              1,
              () -> {
                started.await();
                stop.run();
                untilCancelled();
              });
      CONTEXT.setJobGroup("group", "Two stages");
      try {
        assertThatThrownBy(
                () ->
                    run(
                        new Union(
                            List.of(new SharedSubplan(1, first), new SharedSubplan(2, second)))))
            .hasRootCauseInstanceOf(CancellationException.class);
      } finally {
        Thread.interrupted();
        CONTEXT.clearJobGroup();
      }
    }
  }

  @Test
  void progressCoversTheWholeQueryFromItsStart() {
    List<JobListener.QueryProgress> events = new CopyOnWriteArrayList<>();
    JobListener listener =
        new JobListener() {
          @Override
          public void onQueryProgress(QueryProgress event) {
            events.add(event);
          }
        };
    CONTEXT.addListener(listener);
    try {
      run(count(semiJoin(new Range(0, 10, 1, 2), count(new Range(0, 5, 1, 2)))));
    } finally {
      CONTEXT.removeListener(listener);
    }
    assertThat(events).extracting(JobListener.QueryProgress::stages).containsOnly(4);
    assertThat(events)
        .extracting(JobListener.QueryProgress::finishedStages)
        .containsExactly(0, 1, 2, 3);
  }

  @Test
  void aSkewedPartitionIsSplitWhereTheKindOfJoinAllows() {
    Plan skewed =
        new Values(
            List.of(DataTypes.LongType),
            LongStream.range(0, 2000)
                .mapToObj(i -> List.<Object>of(i % 20 == 0 ? i / 20 : 7L))
                .toList());
    Plan even = new Range(0, 40, 1, 4);
    for (JoinKind kind : JoinKind.values()) {
      for (boolean probeIsSkewed : List.of(true, false)) {
        if (kind == JoinKind.SINGLE && !probeIsSkewed) {
          continue;
        }
        Plan join =
            new HashJoin(
                kind,
                probeIsSkewed ? skewed : even,
                probeIsSkewed ? even : skewed,
                List.of(new JoinKey(0, 0)),
                Literal.TRUE);
        QueryOptions shuffling = new QueryOptions(256, 4, 1, 1);
        PlanRunner.assertSame(PlanRunner.run(join, shuffling), run(join), false, kind.name());
        try (Query query = new Query(CONTEXT, shuffling).profiled()) {
          query.collect(join);
          assertThat(query.metrics(join).splitSkew())
              .as(kind + " " + probeIsSkewed)
              .isEqualTo(
                  probeIsSkewed
                      ? !kind.tracksBuildRows()
                      : kind == JoinKind.INNER
                          || kind.tracksBuildRows() && kind != JoinKind.FULL_OUTER);
        }
      }
    }
  }

  @Test
  void smallPartitionsAreMergedBySize() {
    assertThat(PartitionGroups.balanced(new long[] {1, 1, 0, 1, 9, 1, 1, 1, 0}, 0, 9, 3))
        .containsExactly(new int[] {0, 1, 2, 3}, new int[] {4}, new int[] {5, 6, 7, 8});
    assertThat(PartitionGroups.balanced(new long[3], 0, 3, 2)).containsExactly(new int[] {0, 1, 2});
  }
}
