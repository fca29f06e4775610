package dev.glint.sql;

import dev.glint.syntax.RowChange.Action;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link MergeIntoWriter} does with a source row that matches none of the table.
 *
 * @param <T> the type of the source's elements
 */
public final class WhenNotMatched<T> {
  private final MergeIntoWriter<T> writer;
  private final @Nullable Column condition;

  WhenNotMatched(MergeIntoWriter<T> writer, @Nullable Column condition) {
    this.writer = writer;
    this.condition = condition;
  }

  /** Inserts the row, whose columns are matched by name. */
  public MergeIntoWriter<T> insertAll() {
    return writer.add(writer.notMatched, condition, Action.ASSIGN_ALL, Map.of());
  }

  /** Inserts a row with these values; other columns get their defaults. */
  public MergeIntoWriter<T> insert(Map<String, Column> values) {
    return writer.add(writer.notMatched, condition, Action.ASSIGN, values);
  }
}
