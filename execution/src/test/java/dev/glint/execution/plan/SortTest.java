package dev.glint.execution.plan;

import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.runtime.QueryOptions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class SortTest {
  @Property(tries = 120, seed = "3", shrinking = ShrinkingMode.OFF)
  void sortsStablyAndCutsWhereAListDoes(@ForAll long seed) {
    RandomData data = new RandomData(seed);
    Values table = data.table(data.types(4), 300);
    List<SortKey> keys = keys(data, table);
    List<List<Object>> sorted = table.rows().stream().sorted(comparator(keys)).toList();
    int count = data.random.nextInt(20);
    int offset = data.random.nextInt(20);

    PlanRunner.assertRows(new Sort(table, keys, true), sorted, true);
    PlanRunner.assertRows(
        new TopN(table, keys, count), sorted.stream().limit(count).toList(), true);
    PlanRunner.assertRows(
        new Limit(table, offset, count),
        table.rows().stream().skip(offset).limit(count).toList(),
        true);
  }

  @Property(tries = 20, seed = "4", shrinking = ShrinkingMode.OFF)
  void sortsEnoughRowsForSeveralRadixPasses(@ForAll long seed) {
    RandomData data = new RandomData(seed);
    Values table = data.table(data.types(3), 20_000);
    List<SortKey> keys = keys(data, table);
    PlanRunner.assertSame(
        PlanRunner.run(new Sort(table, keys, true), new QueryOptions(512, 2, 4096, 40_000)),
        table.rows().stream().sorted(comparator(keys)).toList(),
        true,
        keys.toString());
  }

  @Property(tries = 60, seed = "5", shrinking = ShrinkingMode.OFF)
  void aGroupLimitKeepsEveryLeader(@ForAll long seed) {
    RandomData data = new RandomData(seed);
    Values table = data.table(data.types(4), 150);
    List<SortKey> keys = keys(data, table);
    boolean dense = data.random.nextBoolean();
    Plan plan = new GroupLimit(table, ColumnRef.range(table.types(), 3, 1), keys, 2, dense);
    for (QueryOptions options : PlanRunner.ALL_OPTIONS) {
      PlanRunner.assertSame(
          leaders(PlanRunner.run(plan, options), keys, dense),
          leaders(table.rows(), keys, dense),
          true,
          plan.treeString());
    }
  }

  private static List<List<Object>> leaders(
      List<List<Object>> rows, List<SortKey> keys, boolean dense) {
    return rows.stream()
        .filter(
            row -> {
              Collection<List<Object>> before =
                  dense ? new TreeSet<>(comparator(keys)) : new ArrayList<>();
              rows.stream()
                  .filter(
                      other ->
                          BoxedOrder.compare(other.get(3), row.get(3)) == 0
                              && comparator(keys).compare(other, row) < 0)
                  .forEach(before::add);
              return before.size() < 2;
            })
        .toList();
  }

  static List<SortKey> keys(RandomData data, Values table) {
    return ColumnRef.range(table.types(), 0, 1 + data.random.nextInt(3)).stream()
        .map(column -> new SortKey(column, data.random.nextBoolean(), data.random.nextBoolean()))
        .toList();
  }

  static Comparator<List<Object>> comparator(List<SortKey> keys) {
    Comparator<List<Object>> all = (a, b) -> 0;
    for (SortKey key : keys) {
      Comparator<Object> ascending = BoxedOrder::compare;
      Comparator<Object> values = key.descending() ? ascending.reversed() : ascending;
      all =
          all.thenComparing(
              row -> row.get(((ColumnRef) key.expression()).index()),
              key.nullsFirst() ? Comparator.nullsFirst(values) : Comparator.nullsLast(values));
    }
    return all;
  }
}
