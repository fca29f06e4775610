package dev.glint.execution.plan;

import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.scan.ColumnFilter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * What a consumer tells the nodes below it. A node passes on what still holds for its input, and
 * may ignore any of it.
 *
 * @param filters tests of the node's output columns; the consumer has no use for rows that fail one
 * @param tasksACore into how many tasks for each core a scan should be divided
 */
public record Hints(List<ColumnFilter> filters, int tasksACore) {
  /** Enough tasks that no core waits long for another. */
  public static final Hints NONE = new Hints(List.of(), 4);

  /** As many tasks as there can be, for a consumer that wants the first rows soon. */
  public static final Hints SMALL_TASKS = new Hints(List.of(), 1 << 16);

  public Hints withoutFilters() {
    return new Hints(List.of(), tasksACore);
  }

  public Hints withTasksACore(int tasks) {
    return new Hints(filters, tasks);
  }

  /**
   * The hints for an input; {@code source} gives the input column that an output column is, or -1.
   */
  public Hints through(IntUnaryOperator source) {
    List<ColumnFilter> moved = new ArrayList<>();
    for (ColumnFilter filter : filters) {
      int column = source.applyAsInt(filter.column());
      if (column >= 0) {
        moved.add(filter.at(column));
      }
    }
    return new Hints(moved, tasksACore);
  }

  /** The hints for the input of a node whose leading output columns are these expressions. */
  public Hints through(List<Expression> outputs) {
    return through(
        column ->
            column < outputs.size() && outputs.get(column) instanceof ColumnRef source
                ? source.index()
                : -1);
  }

  /** The hints for the input of a node that treats groups of rows with these keys independently. */
  public Hints onlyOn(List<Expression> keys) {
    return through(
        column ->
            keys.stream()
                    .anyMatch(key -> key instanceof ColumnRef source && source.index() == column)
                ? column
                : -1);
  }

  public Hints plus(List<ColumnFilter> more) {
    List<ColumnFilter> all = new ArrayList<>(more);
    all.addAll(filters);
    return new Hints(all, tasksACore);
  }
}
