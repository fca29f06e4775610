package dev.glint.functions.aggregate;

import static dev.glint.functions.window.Plans.call;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.plan.HashAggregate;
import dev.glint.execution.plan.Plan;
import dev.glint.execution.plan.Values;
import dev.glint.execution.runtime.QueryOptions;
import dev.glint.execution.vector.FixedVector;
import dev.glint.functions.declare.InvocationClauses;
import dev.glint.functions.window.Plans;
import dev.glint.sql.types.DataTypes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares grouped aggregates with their definitions, however the rows are cut up and merged. */
class AggregatesTest {
  private static final ColumnRef GROUP = new ColumnRef(0, DataTypes.IntegerType);
  private static final ColumnRef N = new ColumnRef(1, DataTypes.IntegerType);
  private static final ColumnRef ID = new ColumnRef(2, DataTypes.IntegerType);

  /** The rows of a group in which {@code n} is not NULL, in input order. */
  private record Group(List<Integer> values, List<Integer> ids) {
    List<Integer> sorted() {
      return values.stream().sorted().toList();
    }

    double mean(DoubleUnaryOperator term) {
      return values.stream().mapToDouble(term::applyAsDouble).average().orElseThrow();
    }

    double moment(int power) {
      double centre = mean(value -> value);
      return mean(value -> Math.pow(value - centre, power));
    }

    double covariance() {
      double idMean = ids.stream().mapToInt(id -> id).average().orElseThrow();
      return IntStream.range(0, ids.size())
          .mapToDouble(i -> values.get(i) * (ids.get(i) - idMean))
          .average()
          .orElseThrow();
    }
  }

  private record Check(Expression call, Function<Group, Object> expected) {}

  private static List<Check> checks() {
    InvocationClauses descending =
        new InvocationClauses(
            false, Literal.TRUE, null, List.of(new SortKey(N, true, false)), List.of());
    return List.of(
        new Check(call("var_pop", N), g -> g.moment(2)),
        new Check(
            call("stddev", N), g -> Math.sqrt(g.moment(2) * g.ids.size() / (g.ids.size() - 1))),
        new Check(call("skewness", N), g -> g.moment(3) / Math.pow(g.moment(2), 1.5)),
        new Check(call("kurtosis", N), g -> g.moment(4) / Math.pow(g.moment(2), 2) - 3),
        new Check(call("covar_pop", N, ID), Group::covariance),
        new Check(call("regr_slope", ID, N), g -> g.covariance() / g.moment(2)),
        new Check(call("bit_xor", N), g -> g.values.stream().reduce(0, (a, b) -> a ^ b)),
        new Check(call("bit_and", N), g -> g.values.stream().reduce(-1, (a, b) -> a & b)),
        new Check(
            call("max_by", ID, N), g -> g.ids.get(g.values.lastIndexOf(Collections.max(g.values)))),
        new Check(call("min_by", N, N, Literal.of(3)), g -> g.sorted().subList(0, 3)),
        new Check(call("collect_list", N), Group::values),
        new Check(call("collect_set", N), g -> g.sorted().stream().distinct().toList()),
        new Check(call("median", N), g -> median(g.sorted())),
        new Check(call("percentile", N, Literal.of(0.5), Literal.of(4)), g -> median(g.sorted())),
        new Check(
            call("percentile_disc", descending, Literal.of(0.25)),
            g -> (double) g.sorted().get(g.ids.size() - (g.ids.size() + 3) / 4)),
        new Check(
            call("approx_percentile", N, Literal.of(0.25)),
            g -> g.sorted().get((g.ids.size() + 3) / 4 - 1)),
        new Check(
            call("mode", descending),
            g ->
                Collections.max(
                    g.values,
                    Comparator.<Integer>comparingInt(n -> Collections.frequency(g.values, n))
                        .thenComparing(n -> n))),
        new Check(
            call("listagg", descending, N, Literal.of(",")),
            g ->
                g.values.stream()
                    .sorted(Comparator.reverseOrder())
                    .map(String::valueOf)
                    .collect(Collectors.joining(","))));
  }

  private static double median(List<Integer> sorted) {
    return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2.0;
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 1000})
  void agreeWithTheDefinitions(int spread) {
    Random random = new Random(spread);
    List<Group> groups = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      groups.add(new Group(new ArrayList<>(), new ArrayList<>()));
    }
    List<List<Object>> rows = new ArrayList<>();
    for (int id = 0; id < 300; id++) {
      int group = random.nextInt(groups.size());
      Integer n = random.nextInt(5) == 0 ? null : random.nextInt(spread) - spread / 3;
      rows.add(Arrays.asList(group, n, id));
      if (n != null) {
        groups.get(group).values.add(n);
        groups.get(group).ids.add(id);
      }
    }
    Plan table = new Values(Expression.types(List.of(GROUP, N, ID)), rows);
    for (Check check : checks()) {
      Plan plan = new HashAggregate(table, List.of(GROUP), List.of((AggregateCall) check.call()));
      for (QueryOptions options : Plans.OPTIONS) {
        assertThat(Plans.run(plan, options).stream().map(row -> row.get(1)).toList())
            .as("%s %s", check.call(), options)
            .usingElementComparator(Plans::compareRoughly)
            .isEqualTo(groups.stream().map(check.expected()).toList());
      }
    }
  }

  @Test
  void estimatesKeepTheirBounds() {
    int size = 200_000;
    int accuracy = 500;
    List<List<Object>> rows = new ArrayList<>();
    IntStream.range(0, size).forEach(n -> rows.add(List.of(n)));
    Collections.shuffle(rows, new Random(1));
    ColumnRef n = new ColumnRef(0, DataTypes.IntegerType);
    List<AggregateCall> calls = new ArrayList<>();
    for (int tenth = 0; tenth <= 10; tenth++) {
      Literal fraction = Literal.of(tenth / 10.0);
      calls.add((AggregateCall) call("approx_percentile", n, fraction, Literal.of(accuracy)));
    }
    int[] cardinalities = {50, 700, 2000, size};
    for (int distinct : cardinalities) {
      calls.add((AggregateCall) call("approx_count_distinct", call("%", n, Literal.of(distinct))));
    }
    Plan plan = new HashAggregate(new Values(List.of(n.type()), rows), List.of(), calls);
    List<Object> results = Plans.run(plan, new QueryOptions(4096, 4, 1, 0)).get(0);
    for (int tenth = 0; tenth <= 10; tenth++) {
      assertThat((Integer) results.get(tenth))
          .isCloseTo(size / 10 * tenth, within(size / accuracy + 1));
    }
    for (int i = 0; i < cardinalities.length; i++) {
      long expected = cardinalities[i];
      assertThat((Long) results.get(11 + i)).isCloseTo(expected, within(expected * 15 / 100));
    }
  }

  @Test
  void selectionFindsAnyPlaceAmongRepeatedAndExtremeKeys() {
    Random random = new Random(2);
    long[] extremes = {Long.MIN_VALUE, Long.MAX_VALUE, 0, -1};
    try (Arena arena = Arena.unlimited()) {
      FixedVector values = new FixedVector(DataTypes.LongType, arena);
      QuickSelect numbers = new QuickSelect(arena);
      for (int round = 0; round < 200; round++) {
        int repeats = round % 5;
        long[] keys = new long[1 + random.nextInt(500)];
        Arrays.setAll(
            keys,
            i -> random.nextInt(4) < repeats ? extremes[random.nextInt(4)] : random.nextLong());
        values.reset();
        Arrays.stream(keys).forEach(values::appendLong);
        numbers.load(values, IntStream.range(0, keys.length).toArray(), 0, keys.length);
        Arrays.sort(keys);
        for (int question = 0, place = 0; question < 8; question++) {
          place = question % 2 == 0 ? random.nextInt(keys.length) : (place + 1) % keys.length;
          assertThat(numbers.keyAt(place)).isEqualTo(keys[place]);
        }
      }
    }
  }
}
