package dev.glint.execution.plan;

import dev.glint.execution.vector.Batch;
import dev.glint.rdd.RDD;
import dev.glint.sql.types.DataType;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** A node of a physical plan. Its expressions refer to the columns of its input by position. */
public interface Plan extends Serializable {
  /** The types of the output columns. */
  List<DataType> types();

  List<Plan> inputs();

  /** Whether the same input in another order may give other rows. Only for a node of one input. */
  default boolean isOrderSensitive() {
    return false;
  }

  /** The node without its inputs, on one line. */
  String describe();

  /**
   * The lineage of this node's rows; callers go through {@link Query#lineage}. Stages whose results
   * decide the rest, such as a join's build side, are run on the way.
   */
  RDD<Batch> toRdd(Query query, ScanHints hints);

  /** The tree, a node a line, each followed by what {@code note} says of it. */
  default String treeString(Function<Plan, String> note) {
    StringBuilder text = new StringBuilder();
    Set<Plan> printed = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Map.Entry<Plan, Integer>> pending = new ArrayDeque<>(List.of(Map.entry(this, 0)));
    while (!pending.isEmpty()) {
      Map.Entry<Plan, Integer> next = pending.pop();
      Plan node = next.getKey();
      text.append("  ".repeat(next.getValue()))
          .append(node.describe())
          .append(note.apply(node))
          .append('\n');
      List<Plan> inputs = printed.add(node) ? node.inputs() : List.of();
      for (int i = inputs.size() - 1; i >= 0; i--) {
        pending.push(Map.entry(inputs.get(i), next.getValue() + 1));
      }
    }
    return text.toString();
  }

  default String treeString() {
    return treeString(node -> "");
  }
}
