package dev.glint.execution.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.aggregate.Count;
import dev.glint.execution.expression.And;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Case;
import dev.glint.execution.expression.Coalesce;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.Not;
import dev.glint.execution.expression.Or;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.join.JoinKey;
import dev.glint.execution.join.JoinKind;
import dev.glint.execution.runtime.QueryOptions;
import dev.glint.rdd.GlintConf;
import dev.glint.rdd.GlintContext;
import dev.glint.sql.types.DataTypes;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class QueryTest {
  private static final ColumnRef ID = new ColumnRef(0, DataTypes.LongType);

  /** A plan with a scan, a shared table, a join's filter, and two shuffles. */
  private static Plan plan() {
    Values rows =
        new Values(
            List.of(DataTypes.LongType),
            LongStream.range(0, 100).mapToObj(i -> List.<Object>of(i % 10)).toList());
    Plan scan =
        new Scan(
            new DictionarySource(rows),
            List.of(0),
            new Compare(Compare.Operator.GREATER, ID, Literal.of(0L)));
    Plan join =
        new HashJoin(
            JoinKind.BUILD_OUTER,
            scan,
            new Range(0, 3, 1, 0),
            List.of(new JoinKey(0, 0)),
            Literal.TRUE);
    Plan counts =
        new HashAggregate(
            join, List.of(ID.at(1)), List.of(new AggregateCall(new Count(), List.of(ID))));
    return new Sort(counts, List.of(new SortKey(ID, true, false)), true);
  }

  private static final List<List<Object>> ANSWER =
      List.of(List.of(2L, 10L), List.of(1L, 10L), List.of(0L, 0L));

  @Test
  void aPlanSurvivesSerialization() throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(plan());
    }
    Plan copy =
        (Plan) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    assertThat(copy).isEqualTo(plan());
    PlanRunner.assertRows(copy, ANSWER, true);
  }

  @Test
  void everyStageSurvivesSerialization() {
    try (GlintContext context =
        new GlintContext(
            new GlintConf()
                .setMaster("local[2]")
                .setAppName("copies")
                .set("glint.checkSerializable", "true"))) {
      for (QueryOptions options : PlanRunner.ALL_OPTIONS) {
        assertThat(PlanRunner.run(context, plan(), options)).isEqualTo(ANSWER);
      }
    }
  }

  @Test
  void lineageIsDescribedWithoutRunningAnything() {
    Plan failing =
        new Pipe(
            new Range(0, 1, 1, 0),
            "Fail",
            List.of(DataTypes.LongType),
            (batches, operator) -> {
              throw new IllegalStateException("ran");
            });
    Plan join =
        new HashJoin(JoinKind.INNER, plan(), failing, List.of(new JoinKey(0, 0)), Literal.TRUE);
    assertThat(
            Query.describeStages(join, PlanRunner.CONTEXT, PlanRunner.TINY_BATCHES)
                .lines()
                .filter(line -> line.startsWith("Stage")))
        .containsExactly(
            "Stage 1: build side for HashJoin",
            "Stage 2: build side for HashJoin",
            "Stage 3: partial aggregation for HashAggregate (after 2)",
            "Stage 4: stored rows for Sort (after 3)",
            "Stage 5: result (after 1, 4)");
    assertThatThrownBy(() -> PlanRunner.run(join, PlanRunner.TINY_BATCHES))
        .hasRootCauseMessage("ran");
  }

  @Test
  void aProfileCountsRowsAndSpills() {
    Plan sort = new Sort(new Range(0, 1000, 1, 1), List.of(SortKey.ascending(ID)), true);
    try (Query query = new Query(PlanRunner.CONTEXT, PlanRunner.SPILLING).profiled()) {
      query.collect(sort);
      assertThat(query.metrics(sort).rows()).isEqualTo(1000);
      assertThat(query.metrics(sort).spilledBytes()).isGreaterThan(8000);
      assertThat(query.metrics(sort).peakBytes()).isPositive();
    }
  }

  @Test
  void aBranchThatNoRowTakesRaisesNoError() {
    Expression failing =
        new CallBuilder("fail", "", DataTypes.LongType, List.of(ID))
            .values(
                arguments -> {
                  if ((long) arguments[0] == 0) {
                    throw new ArithmeticException();
                  }
                  return 12 / (long) arguments[0];
                });
    Expression isZero = new Compare(Compare.Operator.EQUAL, ID, Literal.of(0L));
    Expression isSix = new Compare(Compare.Operator.EQUAL, failing, Literal.of(6L));
    List<Expression> outputs =
        List.of(
            Case.of(isZero, ID, failing),
            new Coalesce(List.of(ID, failing)),
            new Or(List.of(isZero, isSix)),
            new And(List.of(new Not(isZero), isSix)));
    PlanRunner.assertRows(
        new Project(new Range(0, 3, 1, 0), outputs),
        List.of(
            List.of(0L, 0L, true, false),
            List.of(12L, 1L, false, false),
            List.of(6L, 2L, true, true)),
        true);
  }
}
