package dev.glint.syntax;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What follows OVER. The frame is null when none is stated. */
public record WindowDefinition(
    List<Expr> partitionBy, List<Expr.SortKey> orderBy, @Nullable Frame frame) {
  public static final WindowDefinition EMPTY = new WindowDefinition(List.of(), List.of(), null);

  /** ROWS, or else RANGE, between two bounds. */
  public record Frame(boolean rows, Bound start, Bound end) {}

  /** One end of a frame. Only PRECEDING and FOLLOWING have an offset. */
  public record Bound(Side side, @Nullable Expr offset) {
    public static final Bound UNBOUNDED_PRECEDING = new Bound(Side.UNBOUNDED_PRECEDING, null);
    public static final Bound CURRENT_ROW = new Bound(Side.CURRENT_ROW, null);
    public static final Bound UNBOUNDED_FOLLOWING = new Bound(Side.UNBOUNDED_FOLLOWING, null);

    private Bound map(UnaryOperator<Expr> change) {
      return offset == null ? this : new Bound(side, change.apply(offset));
    }
  }

  /** Where a bound lies, seen from the current row. */
  public enum Side {
    UNBOUNDED_PRECEDING,
    PRECEDING,
    CURRENT_ROW,
    FOLLOWING,
    UNBOUNDED_FOLLOWING
  }

  WindowDefinition map(UnaryOperator<Expr> change) {
    return new WindowDefinition(
        partitionBy.stream().map(change).toList(),
        Expr.SortKey.mapEach(orderBy, change),
        frame == null
            ? null
            : new Frame(frame.rows(), frame.start().map(change), frame.end().map(change)));
  }
}
