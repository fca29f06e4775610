package dev.glint.sql;

import dev.glint.syntax.RowChange.Action;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link MergeIntoWriter} does with a table's row that the source matches.
 *
 * @param <T> the type of the source's elements
 */
public final class WhenMatched<T> {
  private final MergeIntoWriter<T> writer;
  private final @Nullable Column condition;

  WhenMatched(MergeIntoWriter<T> writer, @Nullable Column condition) {
    this.writer = writer;
    this.condition = condition;
  }

  /** Gives every column the source's value of that name. */
  public MergeIntoWriter<T> updateAll() {
    return writer.add(writer.matched, condition, Action.ASSIGN_ALL, Map.of());
  }

  /** Gives the named columns or fields new values. */
  public MergeIntoWriter<T> update(Map<String, Column> values) {
    return writer.add(writer.matched, condition, Action.ASSIGN, values);
  }

  /** Deletes the row. */
  public MergeIntoWriter<T> delete() {
    return writer.add(writer.matched, condition, Action.DELETE, Map.of());
  }
}
