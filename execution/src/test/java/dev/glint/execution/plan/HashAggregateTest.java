package dev.glint.execution.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.aggregate.Count;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.runtime.QueryOptions;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

class HashAggregateTest {
  @Property(tries = 150, seed = "2", shrinking = ShrinkingMode.OFF)
  void groupsAsASortedMapDoes(@ForAll long seed) {
    RandomData data = new RandomData(seed);
    int keyCount = data.random.nextInt(4);
    List<DataType> types = data.types(keyCount + 2);
    types.add(DataTypes.BooleanType);
    Values table = data.table(types, 120);
    List<Expression> columns = ColumnRef.range(types, 0, types.size());
    List<AggregateCall> calls = new ArrayList<>();
    for (int i = data.random.nextInt(4); i >= 0; i--) {
      calls.add(
          new AggregateCall(
              new Count(),
              List.of(columns.get(keyCount + data.random.nextInt(2))),
              data.random.nextInt(3) == 0,
              data.random.nextInt(3) == 0 ? columns.get(keyCount + 2) : Literal.TRUE));
    }

    Map<List<Object>, List<List<Object>>> groups = new TreeMap<>(BoxedOrder::compare);
    if (keyCount == 0) {
      groups.put(List.of(), new ArrayList<>());
    }
    table
        .rows()
        .forEach(
            row ->
                groups
                    .computeIfAbsent(row.subList(0, keyCount), key -> new ArrayList<>())
                    .add(row));
    List<List<Object>> expected = new ArrayList<>();
    groups.forEach(
        (key, rows) ->
            expected.add(
                Stream.concat(key.stream(), calls.stream().map(call -> count(call, rows)))
                    .toList()));

    PlanRunner.assertRows(
        new HashAggregate(table, columns.subList(0, keyCount), calls), expected, false);
  }

  @Test
  void manyGroupsSurviveEveryChangeOfTable() {
    for (long step : new long[] {1, -7, 1000, 1L << 43}) {
      Plan twice =
          new Union(
              List.of(
                  new Range(0, 700_000 * step, step, 1), new Range(0, 700_000 * step, step, 1)));
      List<AggregateCall> count = List.of(new AggregateCall(new Count(), List.of()));
      Plan perKey = new HashAggregate(twice, List.of(new ColumnRef(0, DataTypes.LongType)), count);
      Plan perCount =
          new HashAggregate(perKey, List.of(new ColumnRef(1, DataTypes.LongType)), count);
      assertThat(PlanRunner.run(perCount, QueryOptions.defaults(2)))
          .containsExactly(List.of(2L, 700_000L));
    }
  }

  private static Object count(AggregateCall call, List<List<Object>> rows) {
    Collection<Object> values =
        call.distinct() ? new TreeSet<>(BoxedOrder::compare) : new ArrayList<>();
    rows.stream()
        .filter(
            row ->
                !(call.filter() instanceof ColumnRef filter)
                    || Boolean.TRUE.equals(row.get(filter.index())))
        .map(row -> row.get(((ColumnRef) call.arguments().get(0)).index()))
        .filter(Objects::nonNull)
        .forEach(values::add);
    return (long) values.size();
  }
}
