package dev.glint.execution.plan;

import dev.glint.execution.scan.ColumnFilter;
import dev.glint.execution.scan.KeyFilter;
import dev.glint.execution.stage.Stage;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A filter on a column that a join will have learnt from its build side. A scan that it reaches
 * waits for that stage.
 *
 * @param filter gives null if the join has no table that all tasks share
 */
public record RuntimeFilter(int column, Stage<?> source, Supplier<@Nullable KeyFilter> filter) {
  RuntimeFilter at(int position) {
    return new RuntimeFilter(position, source, filter);
  }

  /** Only once the source has finished. */
  @Nullable ColumnFilter resolve() {
    KeyFilter keys = filter.get();
    return keys == null ? null : new ColumnFilter(column, keys);
  }
}
