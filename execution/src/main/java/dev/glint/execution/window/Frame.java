package dev.glint.execution.window;

import dev.glint.execution.expression.Expression;
import java.io.Serializable;
import java.util.function.UnaryOperator;

/** The rows of its partition that a window function sees from each row. */
public record Frame(Bound start, Bound end) implements Serializable {
  public static final Frame WHOLE_PARTITION = new Frame(new Unbounded(), new Unbounded());

  /** The frame of an ordered window that names none. */
  public static final Frame UP_TO_PEERS = new Frame(new Unbounded(), new Peers());

  /** The one row so many after the current one. */
  public static Frame ofRow(long offset) {
    return new Frame(new RowOffset(offset), new RowOffset(offset));
  }

  /** One end of a frame. */
  public sealed interface Bound extends Serializable {}

  /** The partition's first or last row. */
  public record Unbounded() implements Bound {}

  /** The row so many after the current one; negative for one before, and 0 for itself. */
  public record RowOffset(long rows) implements Bound {}

  /** CURRENT ROW in a RANGE frame: the first or last row with the current row's sort keys. */
  public record Peers() implements Bound {}

  /**
   * An offset in a RANGE frame: the first or last row whose only sort key does not lie beyond a
   * value.
   *
   * @param limit the current row's sort key plus or minus the offset, over the window's input
   * @param key the sort key, cast to the type of {@code limit}
   */
  public record Value(Expression limit, Expression key) implements Bound {}

  /** This frame with its expressions rewritten. */
  public Frame map(UnaryOperator<Expression> rewrite) {
    return new Frame(map(start, rewrite), map(end, rewrite));
  }

  private static Bound map(Bound bound, UnaryOperator<Expression> rewrite) {
    return bound instanceof Value value
        ? new Value(rewrite.apply(value.limit()), rewrite.apply(value.key()))
        : bound;
  }
}
