package dev.glint.sql;

import dev.glint.sql.expressions.WindowSpec;
import dev.glint.syntax.Expr;
import dev.glint.syntax.WindowDefinition;
import dev.glint.syntax.WindowDefinition.Bound;
import dev.glint.syntax.WindowDefinition.Frame;
import dev.glint.syntax.WindowDefinition.Side;

/** Turns a {@link WindowSpec} into syntax. */
final class WindowSyntax {

  private WindowSyntax() {}

  static WindowDefinition syntax(WindowSpec window) {
    return new WindowDefinition(
        Column.exprs(window.partitionColumns().toArray(new Column[0])),
        Column.sortKeys(window.orderColumns().toArray(new Column[0])),
        window
            .frame()
            .map(frame -> new Frame(frame.rows(), bound(frame.start()), bound(frame.end())))
            .orElse(null));
  }

  private static Bound bound(long offset) {
    if (offset == 0) {
      return Bound.CURRENT_ROW;
    } else if (offset == Long.MIN_VALUE) {
      return Bound.UNBOUNDED_PRECEDING;
    } else if (offset == Long.MAX_VALUE) {
      return Bound.UNBOUNDED_FOLLOWING;
    }
    // As in Spark, a bound before the current row follows it by a negative distance.
    return new Bound(
        Side.FOLLOWING,
        offset == (int) offset ? Expr.Literal.of((int) offset) : Expr.Literal.of(offset));
  }
}
