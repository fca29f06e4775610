package dev.glint.functions.window;

import static dev.glint.functions.window.Plans.call;
import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.plan.Plan;
import dev.glint.execution.plan.Values;
import dev.glint.execution.plan.WindowPlan;
import dev.glint.execution.runtime.QueryOptions;
import dev.glint.execution.window.Frame;
import dev.glint.execution.window.WindowDivision;
import dev.glint.functions.declare.InvocationClauses;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compares windows over random tables and frames with the definitions, applied row by row. */
class WindowTest {
  private static final ColumnRef ID = new ColumnRef(0, DataTypes.IntegerType);
  private static final ColumnRef PART = new ColumnRef(1, DataTypes.StringType);
  private static final ColumnRef KEY = new ColumnRef(2, DataTypes.IntegerType);
  private static final ColumnRef VALUE = new ColumnRef(3, DataTypes.IntegerType);
  private static final List<DataType> TYPES = Expression.types(List.of(ID, PART, KEY, VALUE));
  private static final InvocationClauses IGNORE_NULLS =
      new InvocationClauses(false, Literal.TRUE, true, List.of(), List.of());

  /** One end of a frame; a null offset is UNBOUNDED. */
  private record End(Integer offset) {}

  /** A row, and what it sees. Positions are within its partition. */
  private record View(
      List<Integer> values, int row, int peers, int peersEnd, int denseRank, List<Integer> frame) {}

  private record Check(Expression call, Function<View, Object> expected) {}

  private Random random;
  private boolean byRows;
  private SortKey order;
  private End start;
  private End end;

  static IntStream seeds() {
    return IntStream.range(0, 90);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithTheDefinitions(int seed) {
    random = new Random(new Random(seed).nextLong());
    byRows = random.nextBoolean();
    order = new SortKey(KEY, random.nextBoolean(), random.nextBoolean());
    start = randomEnd();
    end = randomEnd();
    boolean partitioned = seed % 2 != 0;
    List<List<Object>> rows = table(partitioned ? 1 + random.nextInt(6) : 1);
    List<Check> checks = checks();
    assertAgrees(rows, partitioned, checks);
    if (!partitioned) {
      // A function that needs one task keeps the others of its window there too.
      checks.forEach(check -> assertAgrees(rows, false, List.of(check)));
      List<Check> divisible =
          checks.stream()
              .filter(check -> WindowDivision.of(List.of(order), List.of(column(check))) != null)
              .toList();
      assertThat(divisible).hasSizeGreaterThanOrEqualTo(8);
      assertAgrees(rows, false, divisible);
    }
  }

  private WindowPlan.Column column(Check check) {
    return new WindowPlan.Column(check.call(), new Frame(bound(start), bound(end)));
  }

  private void assertAgrees(List<List<Object>> rows, boolean partitioned, List<Check> checks) {
    Plan plan =
        new WindowPlan(
            new Values(TYPES, rows),
            partitioned ? List.of(PART) : List.of(),
            List.of(order),
            checks.stream().map(this::column).toList());
    for (QueryOptions options : Plans.OPTIONS) {
      List<List<Object>> actual = Plans.run(plan, options);
      assertThat(actual).hasSameSizeAs(rows);
      for (List<Object> row : rows) {
        View view = view(rows, row);
        List<Object> expected = new ArrayList<>(row);
        checks.forEach(check -> expected.add(check.expected().apply(view)));
        assertThat(actual.get((Integer) row.get(0)))
            .as("%s to %s, %s", start, end, options)
            .usingElementComparator(Plans::compareRoughly)
            .isEqualTo(expected);
      }
    }
  }

  @Test
  @Timeout(60)
  void wideFramesCostNoMoreThanNarrowOnes() {
    int size = 300_000;
    int reach = 100_000;
    ColumnRef id = new ColumnRef(0, DataTypes.LongType);
    Frame wide = new Frame(new Frame.RowOffset(-reach), new Frame.RowOffset(reach));
    List<List<Object>> rows = new ArrayList<>();
    for (long i = 0; i < size; i++) {
      rows.add(List.of(i));
    }
    Plan plan =
        new WindowPlan(
            new Values(List.of(id.type()), rows),
            List.of(),
            List.of(SortKey.ascending(id)),
            List.of(
                new WindowPlan.Column(call("sum", id), wide),
                new WindowPlan.Column(call("percentile", id, Literal.of(0.5)), wide)));
    List<List<Object>> actual = Plans.run(plan, new QueryOptions(4096, 2, 1 << 18, 1 << 20));
    for (int i = 0; i < size; i += 997) {
      long low = Math.max(0, i - reach);
      long high = Math.min(size - 1, i + reach);
      assertThat(actual.get(i))
          .containsExactly(
              (long) i, (low + high) * (high - low + 1) / 2, (double) (low + high) / 2);
    }
  }

  private List<Check> checks() {
    int n = 1 + random.nextInt(4);
    Literal count = Literal.of(n);
    Expression positive = call(">", VALUE, Literal.of(0));
    return List.of(
        new Check(call("row_number"), v -> v.row + 1),
        new Check(call("rank"), v -> v.peers + 1),
        new Check(call("dense_rank"), v -> v.denseRank),
        new Check(call("percent_rank"), v -> v.peers / Math.max(1.0, v.values.size() - 1)),
        new Check(call("cume_dist"), v -> (double) v.peersEnd / v.values.size()),
        new Check(call("ntile", count), v -> tile(v.row, v.values.size(), n)),
        new Check(call("lag", VALUE, count), v -> at(v.values, v.row - n, null)),
        new Check(call("lead", VALUE, count, Literal.of(77)), v -> at(v.values, v.row + n, 77)),
        new Check(
            call("lead", IGNORE_NULLS, VALUE, count),
            v -> at(present(v.values.subList(v.row + 1, v.values.size())), n - 1, null)),
        new Check(
            call("lag", IGNORE_NULLS, VALUE),
            v -> present(v.values.subList(0, v.row)).stream().reduce(null, (a, b) -> b)),
        new Check(call("nth_value", VALUE, count), v -> at(v.frame, n - 1, null)),
        new Check(
            call("nth_value", IGNORE_NULLS, VALUE, count), v -> at(present(v.frame), n - 1, null)),
        new Check(call("last", VALUE), v -> at(v.frame, v.frame.size() - 1, null)),
        new Check(call("first", IGNORE_NULLS, VALUE), v -> at(present(v.frame), 0, null)),
        new Check(call("count", Literal.of(1)), v -> (long) v.frame.size()),
        new Check(
            call(
                "count", new InvocationClauses(false, positive, null, List.of(), List.of()), VALUE),
            v -> present(v.frame).stream().filter(value -> value > 0).count()),
        new Check(
            call("sum", VALUE),
            v -> present(v.frame).stream().map(Long::valueOf).reduce(Long::sum).orElse(null)),
        new Check(call("min", VALUE), v -> at(sorted(v.frame), 0, null)),
        new Check(call("collect_list", VALUE), v -> present(v.frame)),
        new Check(call("collect_set", VALUE), v -> sorted(v.frame).stream().distinct().toList()),
        new Check(call("percentile", VALUE, Literal.of(0.5)), v -> median(sorted(v.frame))),
        new Check(call("mode", VALUE), v -> mode(sorted(v.frame))));
  }

  private End randomEnd() {
    int reach = new int[] {0, 3, 40}[random.nextInt(3)];
    return new End(random.nextInt(4) == 0 ? null : random.nextInt(2 * reach + 1) - reach);
  }

  private Frame.Bound bound(End side) {
    if (side.offset == null) {
      return new Frame.Unbounded();
    } else if (byRows) {
      return new Frame.RowOffset(side.offset);
    }
    return side.offset == 0
        ? new Frame.Peers()
        : new Frame.Value(call(order.descending() ? "-" : "+", KEY, Literal.of(side.offset)), KEY);
  }

  private List<List<Object>> table(int partitions) {
    int keys = 1 + random.nextInt(60);
    List<List<Object>> rows = new ArrayList<>();
    for (int id = 0, size = random.nextInt(150); id < size; id++) {
      int part = random.nextInt(partitions);
      rows.add(Arrays.asList(id, part == 1 ? null : "p" + part, number(keys), number(9)));
    }
    return rows;
  }

  private Integer number(int spread) {
    return random.nextInt(6) == 0 ? null : random.nextInt(spread) - spread / 2;
  }

  /** A sort key as a number that ascends in the window's order, with NULLs far off. */
  private int place(List<Object> row) {
    return row.get(2) instanceof Integer key
        ? (order.descending() ? -key : key)
        : (order.nullsFirst() ? -1_000_000 : 1_000_000);
  }

  private View view(List<List<Object>> table, List<Object> current) {
    List<List<Object>> rows =
        table.stream()
            .filter(row -> Objects.equals(row.get(1), current.get(1)))
            .sorted(Comparator.comparingInt(this::place))
            .toList();
    List<Integer> places = rows.stream().map(this::place).toList();
    List<Integer> values = rows.stream().map(row -> (Integer) row.get(3)).toList();
    int row = rows.indexOf(current);
    int own = place(current);
    List<Integer> frame = new ArrayList<>();
    for (int other = 0; other < rows.size(); other++) {
      int distance = byRows ? other - row : places.get(other) - own;
      // An offset from a NULL key reaches exactly the other NULLs.
      int scale = byRows || current.get(2) != null ? 1 : 0;
      if ((start.offset == null || distance >= start.offset * scale)
          && (end.offset == null || distance <= end.offset * scale)) {
        frame.add(values.get(other));
      }
    }
    int denseRank = places.stream().distinct().toList().indexOf(own) + 1;
    return new View(
        values, row, places.indexOf(own), places.lastIndexOf(own) + 1, denseRank, frame);
  }

  private static Integer at(List<Integer> values, int index, Integer otherwise) {
    return index >= 0 && index < values.size() ? values.get(index) : otherwise;
  }

  private static List<Integer> present(List<Integer> values) {
    return values.stream().filter(Objects::nonNull).toList();
  }

  private static List<Integer> sorted(List<Integer> values) {
    return present(values).stream().sorted().toList();
  }

  private static int tile(int row, int rows, int buckets) {
    return IntStream.range(0, rows).map(i -> i % buckets + 1).sorted().toArray()[row];
  }

  private static Double median(List<Integer> sorted) {
    int size = sorted.size();
    return size == 0 ? null : (sorted.get(size / 2) + sorted.get((size - 1) / 2)) / 2.0;
  }

  private static Integer mode(List<Integer> sorted) {
    return sorted.stream()
        .max(Comparator.comparingInt(value -> Collections.frequency(sorted, value)))
        .orElse(null);
  }
}
