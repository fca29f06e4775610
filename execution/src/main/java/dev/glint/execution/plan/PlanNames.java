package dev.glint.execution.plan;

import static java.util.Objects.requireNonNull;

import dev.glint.error.Redaction;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.NamedColumn;
import dev.glint.execution.expression.SortKey;
import dev.glint.sql.types.DataType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives names to the columns of a plan, for EXPLAIN and profiles. A scanned column keeps its own,
 * and computed ones are numbered. A node sees its inputs' columns side by side, and says which it
 * gives; if it does not, they are those of its first input, or new ones.
 */
public final class PlanNames {
  private final List<String> columns = new ArrayList<>();
  private final int[] numbered;
  private @Nullable List<String> output;

  private PlanNames(int[] numbered) {
    this.numbered = numbered;
  }

  /** The line of each node. */
  public static IdentityHashMap<Plan, String> lines(Plan root) {
    IdentityHashMap<Plan, String> lines = new IdentityHashMap<>();
    IdentityHashMap<Plan, List<String>> outputs = new IdentityHashMap<>();
    int[] numbered = {0};
    Deque<Plan> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      Plan node = pending.element();
      List<Plan> inputs = node.inputs();
      List<Plan> unnamed = inputs.stream().filter(input -> !outputs.containsKey(input)).toList();
      for (int i = unnamed.size() - 1; i >= 0; i--) {
        pending.push(unnamed.get(i));
      }
      if (unnamed.isEmpty() && !outputs.containsKey(pending.pop())) {
        PlanNames names = new PlanNames(numbered);
        inputs.forEach(input -> names.columns.addAll(requireNonNull(outputs.get(input))));
        lines.put(node, node.describe(names));
        outputs.put(node, names.outputOf(node));
      }
    }
    return lines;
  }

  private List<String> outputOf(Plan node) {
    List<DataType> types = node.types();
    if (output == null && !node.inputs().isEmpty() && node.inputs().get(0).types().equals(types)) {
      pass(0, types.size());
    }
    while (output().size() < types.size()) {
      output().add("_" + ++numbered[0]);
    }
    return output();
  }

  /** Lets expressions refer to columns that come from no input, and gives those. */
  public void read(List<String> names) {
    columns.addAll(names);
    output().addAll(names);
  }

  /** Gives some of the columns. */
  public void pass(int from, int to) {
    output().addAll(columns.subList(from, to));
  }

  /** Gives a column for each value, and shows them. Later values may refer to earlier ones. */
  public List<String> define(List<? extends Expression> values) {
    List<String> shown = new ArrayList<>();
    for (Expression value : values) {
      String text = of(value);
      String name = value instanceof ColumnRef ? text : "_" + ++numbered[0];
      shown.add(value instanceof ColumnRef ? text : text + " AS " + name);
      columns.add(name);
      output().add(name);
    }
    return shown;
  }

  public String column(int position) {
    return Redaction.name(columns.get(position));
  }

  public String of(Expression value) {
    return named(value, 0).toString();
  }

  public String of(List<? extends Expression> values) {
    return values.stream().map(this::of).toList().toString();
  }

  public String order(List<SortKey> keys) {
    return keys.stream().map(key -> key.on(named(key.expression(), 0))).toList().toString();
  }

  /** An expression whose first column is at a position, with names for its columns. */
  public Expression named(Expression value, int first) {
    return value.transformUp(
        node ->
            node instanceof ColumnRef column
                ? new NamedColumn(columns.get(first + column.index()), column.type())
                : node);
  }

  private List<String> output() {
    if (output == null) {
      output = new ArrayList<>();
    }
    return output;
  }
}
