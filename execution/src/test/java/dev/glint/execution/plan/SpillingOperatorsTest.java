package dev.glint.execution.plan;

import static dev.glint.sql.types.DataTypes.StringType;

import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.aggregate.Aggregation;
import dev.glint.execution.aggregate.Count;
import dev.glint.execution.aggregate.FinalAggregation;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.join.Join;
import dev.glint.execution.join.JoinKey;
import dev.glint.execution.join.JoinKind;
import dev.glint.execution.join.PartitionJoin;
import dev.glint.execution.sort.SortOperator;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.window.Frame;
import dev.glint.execution.window.WindowOperator;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each operator that collects rows, alone and short of memory, against a naive model. */
@Timeout(120)
class SpillingOperatorsTest {
  private static final int ROWS = 1500;
  private static final String PADDING = "padding ".repeat(40);

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void sort(long seed) {
    RandomData data = new RandomData(seed);
    Values table = wideTable(data, data.types(3));
    List<DataType> types = table.types();
    List<SortKey> keys = SortTest.keys(data, table);

    OperatorRunner.assertRows(
        (batches, context) -> new SortOperator(batches, types, keys, context),
        table,
        table.rows().stream().sorted(SortTest.comparator(keys)).toList(),
        true);
  }

  @ParameterizedTest
  @ValueSource(longs = {5, 6, 7, 8})
  void aggregate(long seed) {
    RandomData data = new RandomData(seed);
    Values distinct = wideTable(data, data.types(2));
    List<List<Object>> rows = new ArrayList<>(distinct.rows());
    for (int i = 0; i < ROWS; i++) {
      List<Object> again = new ArrayList<>(rows.get(data.random.nextInt(ROWS)));
      again.set(0, data.value(distinct.types().get(0)));
      rows.add(again);
    }
    Collections.shuffle(rows, data.random);
    List<Expression> columns = ColumnRef.range(distinct.types(), 0, 3);
    Aggregation aggregation =
        Aggregation.of(
            columns.subList(1, 3),
            List.of(new AggregateCall(new Count(), List.of(columns.get(0)))));
    Map<List<Object>, Long> counts = new TreeMap<>(BoxedOrder::compare);
    rows.forEach(row -> counts.merge(row.subList(1, 3), row.get(0) == null ? 0L : 1L, Long::sum));

    OperatorRunner.assertRows(
        (batches, context) -> FinalAggregation.ofInput(aggregation, batches, context),
        new Values(distinct.types(), rows),
        counts.entrySet().stream().map(group -> with(group.getKey(), group.getValue())).toList(),
        false);
  }

  @ParameterizedTest
  @EnumSource(value = JoinKind.class, mode = EnumSource.Mode.EXCLUDE, names = "SINGLE")
  void join(JoinKind kind) {
    RandomData data = new RandomData(10 + kind.ordinal());
    Values build = wideTable(data, data.types(1));
    List<DataType> types = build.types();
    Values probe =
        new Values(
            types,
            Stream.generate(
                    () -> with(Collections.singletonList(data.value(types.get(0))), "probe"))
                .limit(20)
                .toList());
    JoinKey.Nulls nulls =
        JoinKey.Nulls.values()[data.random.nextInt(kind == JoinKind.MARK ? 3 : 2)];
    List<JoinKey> keys = List.of(new JoinKey(0, 0, nulls));
    Join join = new Join(kind, types, types, keys, Literal.TRUE);
    List<PackedBatch> table = OperatorRunner.pack(build);

    OperatorRunner.assertRows(
        (batches, context) -> new PartitionJoin(join, batches, table.iterator(), context),
        probe,
        HashJoinTest.nestedLoops(kind, probe, build, (p, b) -> HashJoinTest.keysMatch(keys, p, b)),
        false);
  }

  @ParameterizedTest
  @ValueSource(longs = {21, 22, 23, 24})
  void window(long seed) {
    RandomData data = new RandomData(seed);
    Values values = wideTable(data, data.types(1));
    int secondPartition = ROWS - 1 - data.random.nextInt(40);
    int before = data.random.nextInt(400);
    int after = data.random.nextInt(400);
    List<List<Object>> rows = new ArrayList<>();
    List<List<Object>> expected = new ArrayList<>();
    for (int row = 0; row < ROWS; row++) {
      boolean second = row >= secondPartition;
      List<List<Object>> frame =
          values
              .rows()
              .subList(
                  Math.max(second ? secondPartition : 0, row - before),
                  Math.min(second ? ROWS : secondPartition, row + after + 1));
      rows.add(with(values.rows().get(row), second));
      expected.add(with(rows.get(row), frame.stream().filter(seen -> seen.get(0) != null).count()));
    }
    List<DataType> types = with(values.types(), DataTypes.BooleanType);
    List<WindowPlan.Column> count =
        List.of(
            new WindowPlan.Column(
                new AggregateCall(new Count(), ColumnRef.range(types, 0, 1)),
                new Frame(new Frame.RowOffset(-before), new Frame.RowOffset(after))));

    OperatorRunner.assertRows(
        (batches, context) ->
            new WindowOperator(
                batches, types, ColumnRef.range(types, 2, 1), List.of(), count, null, context),
        new Values(types, rows),
        expected,
        true);
  }

  /** Random columns, and then a long text that differs in each row. */
  private static Values wideTable(RandomData data, List<DataType> types) {
    List<List<Object>> rows = new ArrayList<>();
    for (int row = 0; row < ROWS; row++) {
      rows.add(with(types.stream().map(data::value).toList(), row + PADDING));
    }
    return new Values(with(types, StringType), rows);
  }

  private static <T> List<T> with(List<T> first, T last) {
    return Stream.concat(first.stream(), Stream.of(last)).toList();
  }
}
