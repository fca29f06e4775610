package dev.glint.execution.plan;

import dev.glint.execution.stage.Pipeline;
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

  PlanProperties properties();

  /** The kind of node, for the names of RDDs and for messages. */
  default String name() {
    return getClass().getSimpleName();
  }

  /** The node without its inputs, on one line. */
  String describe(PlanNames names);

  /**
   * The pipeline that ends in this node, with the stages that it waits for. It runs no job and
   * reads nothing. Callers go through {@link PlanCompiler#input}.
   */
  Pipeline compile(PlanCompiler compiler, ScanHints hints);

  /** The tree, a node a line, each followed by what {@code note} says of it. */
  default String treeString(Function<Plan, String> note) {
    StringBuilder text = new StringBuilder();
    IdentityHashMap<Plan, String> lines = PlanNames.lines(this);
    Set<Plan> printed = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Map.Entry<Plan, Integer>> pending = new ArrayDeque<>(List.of(Map.entry(this, 0)));
    while (!pending.isEmpty()) {
      Map.Entry<Plan, Integer> next = pending.pop();
      Plan node = next.getKey();
      text.append("  ".repeat(next.getValue()))
          .append(lines.get(node))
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
