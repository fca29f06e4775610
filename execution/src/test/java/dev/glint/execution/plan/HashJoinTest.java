package dev.glint.execution.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.aggregate.Count;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.join.JoinKey;
import dev.glint.execution.join.JoinKind;
import dev.glint.execution.runtime.QueryOptions;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

class HashJoinTest {
  @Property(tries = 300, seed = "1", shrinking = ShrinkingMode.OFF)
  void everyKindAgreesWithNestedLoops(@ForAll long seed) {
    RandomData data = new RandomData(seed);
    JoinKind kind = JoinKind.values()[data.random.nextInt(JoinKind.values().length)];
    List<DataType> types = data.types(data.random.nextInt(3));
    List<JoinKey> keys = new ArrayList<>();
    for (int key = 0; key < types.size(); key++) {
      keys.add(
          new JoinKey(
              key,
              key,
              JoinKey.Nulls.values()[data.random.nextInt(kind == JoinKind.MARK ? 3 : 2)]));
    }
    types.add(DataTypes.IntegerType);
    int last = types.size() - 1;
    boolean less = data.random.nextBoolean();
    Expression residual =
        less
            ? new Compare(
                Compare.Operator.LESS,
                new ColumnRef(last, DataTypes.IntegerType),
                new ColumnRef(types.size() + last, DataTypes.IntegerType))
            : Literal.TRUE;
    Values probe = data.table(types, 40);
    Values build = data.table(types, 80);
    HashJoin join =
        expecting(data.random.nextInt(12), new HashJoin(kind, probe, build, keys, residual));
    BiFunction<List<Object>, List<Object>, Boolean> match =
        (p, b) ->
            less
                    && (p.get(last) == null
                        || b.get(last) == null
                        || (int) p.get(last) >= (int) b.get(last))
                ? Boolean.FALSE
                : keysMatch(keys, p, b);

    if (kind == JoinKind.SINGLE
        && probe.rows().stream()
            .anyMatch(p -> build.rows().stream().filter(b -> match.apply(p, b)).count() > 1)) {
      for (QueryOptions options : PlanRunner.ALL_OPTIONS) {
        assertThatThrownBy(() -> PlanRunner.run(join, options))
            .hasMessageContaining("SCALAR_SUBQUERY_TOO_MANY_ROWS");
      }
    } else {
      PlanRunner.assertRows(join, nestedLoops(kind, probe, build, match), false);
    }
  }

  @Test
  void aBuildSideThatIsFarLargerThanExpectedChangesPlaces() {
    Plan large = new Range(0, 100, 1, 3);
    Plan small = new Range(95, 105, 2, 2);
    Expression less =
        new Compare(Compare.Operator.LESS, new ColumnRef(1, DataTypes.LongType), Literal.of(99L));
    for (JoinKind kind : JoinKind.values()) {
      HashJoin planned = new HashJoin(kind, small, large, List.of(new JoinKey(0, 0)), less);
      HashJoin misled = expecting(5, planned);
      PlanRunner.assertRows(misled, PlanRunner.run(planned, QueryOptions.defaults(2)), false);
      try (Query query = new Query(PlanRunner.CONTEXT, new QueryOptions(3, 2, 1, 0)).profiled()) {
        query.collect(misled);
        assertThat(query.metrics(misled).swapped())
            .isEqualTo(kind != JoinKind.MARK && kind != JoinKind.SINGLE);
      }
    }
  }

  @Test
  void aLargeTableOfSparseKeysIsBuiltByAllThreads() {
    Plan build = new Range(0, 300_000L << 20, 1 << 20, 0);
    Plan probe = new Range(0, 600_000L << 19, 1 << 19, 0);
    Plan join =
        new HashJoin(JoinKind.INNER, probe, build, List.of(new JoinKey(0, 0)), Literal.TRUE);
    Plan count =
        new HashAggregate(join, List.of(), List.of(new AggregateCall(new Count(), List.of())));
    assertThat(PlanRunner.run(count, QueryOptions.defaults(2))).containsExactly(List.of(300_000L));
  }

  @Test
  void anOuterJoinKeepsTheOrderOfItsProbeSide() {
    List<DataType> types = List.of(DataTypes.IntegerType);
    Values probe = new Values(types, List.of(List.of(3), List.of(1), List.of(2)));
    Values build = new Values(types, List.of(List.of(1), List.of(1)));
    assertThat(
            PlanRunner.run(
                new HashJoin(
                    JoinKind.PROBE_OUTER, probe, build, List.of(new JoinKey(0, 0)), Literal.TRUE),
                QueryOptions.defaults(2)))
        .containsExactly(
            Arrays.asList(3, null), List.of(1, 1), List.of(1, 1), Arrays.asList(2, null));
  }

  private static HashJoin expecting(int probeRows, HashJoin join) {
    return new HashJoin(join.probe(), join.build(), join.join(), probeRows);
  }

  static Boolean keysMatch(List<JoinKey> keys, List<Object> probe, List<Object> build) {
    Boolean result = true;
    for (JoinKey key : keys) {
      Object p = probe.get(key.probeColumn());
      Object b = build.get(key.buildColumn());
      boolean hasNull = p == null || b == null;
      if (hasNull && key.nulls() == JoinKey.Nulls.UNKNOWN) {
        result = null;
      } else if ((hasNull && key.nulls() == JoinKey.Nulls.NO_MATCH)
          || BoxedOrder.compare(p, b) != 0) {
        return false;
      }
    }
    return result;
  }

  static List<List<Object>> nestedLoops(
      JoinKind kind,
      Values probe,
      Values build,
      BiFunction<List<Object>, List<Object>, Boolean> match) {
    List<List<Object>> rows = new ArrayList<>();
    List<Object> nulls = Collections.nCopies(probe.types().size(), null);
    for (List<Object> p : probe.rows()) {
      List<List<Object>> matches =
          build.rows().stream().filter(b -> Boolean.TRUE.equals(match.apply(p, b))).toList();
      if (kind.givesPairs()) {
        (matches.isEmpty() && kind.keepsUnmatchedProbeRows() ? List.of(nulls) : matches)
            .forEach(b -> rows.add(concat(p, b)));
      } else if (kind == JoinKind.MARK) {
        boolean unknown =
            matches.isEmpty() && build.rows().stream().anyMatch(b -> match.apply(p, b) == null);
        rows.add(concat(p, Collections.singletonList(unknown ? null : !matches.isEmpty())));
      } else if (kind == (matches.isEmpty() ? JoinKind.PROBE_ANTI : JoinKind.PROBE_SEMI)) {
        rows.add(p);
      }
    }
    for (List<Object> b : kind.tracksBuildRows() ? build.rows() : List.<List<Object>>of()) {
      if (probe.rows().stream().anyMatch(p -> match.apply(p, b)) == (kind == JoinKind.BUILD_SEMI)) {
        rows.add(kind.givesPairs() ? concat(nulls, b) : b);
      }
    }
    return rows;
  }

  private static List<Object> concat(List<Object> left, List<Object> right) {
    return Stream.concat(left.stream(), right.stream()).toList();
  }
}
