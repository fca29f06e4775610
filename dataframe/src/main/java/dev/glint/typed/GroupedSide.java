package dev.glint.typed;

import dev.glint.encoder.StructCodec;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.plan.Plan;
import dev.glint.execution.plan.Repartition;
import dev.glint.execution.plan.Sort;
import dev.glint.logical.LogicalPlan;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * The layout of rows that are read group by group: the key's columns, then the value's, then any
 * that only order the rows of a group.
 *
 * @param order the order within a group, by positions in that layout
 */
public record GroupedSide<K, V>(StructCodec<K> keys, StructCodec<V> values, List<SortKey> order)
    implements Serializable {
  /** The plan that has the layout, and its description. */
  public record Input<K, V>(LogicalPlan plan, GroupedSide<K, V> side) {}

  /** Lays a query out. The sort keys are expressions over its columns. */
  public static <K, V> Input<K, V> of(
      LogicalPlan input, Decoding<K> keys, Decoding<V> values, List<SortKey> order) {
    List<Expression> columns = new ArrayList<>(keys.columns());
    columns.addAll(values.columns());
    List<SortKey> positions = new ArrayList<>();
    for (SortKey key : order) {
      positions.add(key.on(new ColumnRef(columns.size(), key.expression().type())));
      columns.add(key.expression());
    }
    return new Input<>(
        Decoding.project(input, columns),
        new GroupedSide<>(keys.codec(), values.codec(), positions));
  }

  /**
   * The rows with equal keys in one partition, and next to each other. 0 partitions leaves their
   * number to the query.
   */
  Plan arrange(Plan input, int partitions) {
    List<Expression> columns = new ArrayList<>();
    List<SortKey> sortKeys = new ArrayList<>();
    for (int i = 0; i < keys.type().size(); i++) {
      columns.add(new ColumnRef(i, input.types().get(i)));
      sortKeys.add(SortKey.ascending(columns.get(i)));
    }
    sortKeys.addAll(order);
    return new Sort(
        new Repartition(input, new Repartition.ByKeys(columns), partitions), sortKeys, false);
  }
}
