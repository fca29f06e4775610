package dev.glint.execution.plan;

import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * What a consumer tells the nodes below it. A node passes on what still holds for its input, and
 * may ignore any of it.
 *
 * @param filters tests of the node's output columns; the consumer has no use for rows that fail one
 * @param tasksPerCore into how many tasks for each core a scan should be divided
 */
public record ScanHints(List<RuntimeFilter> filters, int tasksPerCore) {
  /** Enough tasks that no core waits long for another. */
  public static final ScanHints NONE = new ScanHints(List.of(), 4);

  /** As many tasks as there can be, for a consumer that wants the first rows soon. */
  public static final ScanHints SMALL_TASKS = new ScanHints(List.of(), 1 << 16);

  public ScanHints withoutFilters() {
    return new ScanHints(List.of(), tasksPerCore);
  }

  public ScanHints withTasksPerCore(int tasks) {
    return new ScanHints(filters, tasks);
  }

  /**
   * The hints for an input; {@code source} gives the input column that an output column is, or -1.
   */
  public ScanHints through(IntUnaryOperator source) {
    List<RuntimeFilter> moved = new ArrayList<>();
    for (RuntimeFilter filter : filters) {
      int column = source.applyAsInt(filter.column());
      if (column >= 0) {
        moved.add(filter.at(column));
      }
    }
    return new ScanHints(moved, tasksPerCore);
  }

  /** The hints for the input of a node whose leading output columns are these expressions. */
  public ScanHints through(List<Expression> outputs) {
    List<RuntimeFilter> moved = new ArrayList<>();
    for (RuntimeFilter filter : filters) {
      RuntimeFilter below =
          filter.column() < outputs.size() ? filter.below(outputs.get(filter.column())) : null;
      if (below != null) {
        moved.add(below);
      }
    }
    return new ScanHints(moved, tasksPerCore);
  }

  /** The hints for the input of a node that treats groups of rows with these keys independently. */
  public ScanHints onlyOn(List<Expression> keys) {
    return through(
        column ->
            keys.stream()
                    .anyMatch(key -> key instanceof ColumnRef source && source.index() == column)
                ? column
                : -1);
  }

  public ScanHints plus(List<RuntimeFilter> more) {
    List<RuntimeFilter> all = new ArrayList<>(more);
    all.addAll(filters);
    return new ScanHints(all, tasksPerCore);
  }
}
