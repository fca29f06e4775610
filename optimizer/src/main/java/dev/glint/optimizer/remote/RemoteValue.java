package dev.glint.optimizer.remote;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.scan.ColumnStatistics;
import dev.glint.execution.scan.ExactForm;
import dev.glint.execution.scan.ExactForm.Trait;
import dev.glint.execution.scan.RemoteField;
import dev.glint.execution.scan.RemoteTable;
import dev.glint.optimizer.scalar.Expressions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A column of what follows FROM in a remote statement.
 *
 * @param table whose column it is, or is a grouping key of; null for any other
 * @param column the position there
 * @param stored whether it is that column itself
 */
record RemoteValue(RemoteField field, @Nullable RemoteTable table, int column, boolean stored) {
  static List<RemoteValue> of(RemoteTable table, List<Integer> columns) {
    return Expressions.map(columns, i -> new RemoteValue(table.field(i), table, i, true));
  }

  static RemoteValue computed(RemoteField field) {
    return new RemoteValue(field, null, -1, false);
  }

  boolean has(Trait trait) {
    ExactForm form = field.exactForm();
    return form != null && form.has(trait);
  }

  boolean isIndexed() {
    return stored && has(Trait.INDEXABLE) && requireNonNull(table).isIndexed(column);
  }

  ColumnStatistics statistics() {
    return table == null ? ColumnStatistics.UNKNOWN : table.statistics(column);
  }
}
