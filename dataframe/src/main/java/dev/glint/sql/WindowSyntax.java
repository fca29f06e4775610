package dev.glint.sql;

import dev.glint.sql.expressions.WindowSpec;
import dev.glint.syntax.Expr;
import dev.glint.syntax.WindowDefinition.Bound;
import dev.glint.syntax.WindowDefinition.Frame;
import dev.glint.syntax.WindowDefinition.Side;
import java.lang.reflect.Field;

/**
 * Turns a {@link WindowSpec} into syntax. Spark's API puts it in another package, so its fields are
 * read by reflection, which keeps them out of the public API.
 */
final class WindowSyntax {
  private static final Field PARTITION = field("partitionColumns");
  private static final Field ORDER = field("orderColumns");
  private static final Field ROWS = field("rows");
  private static final Field BOUNDS = field("bounds");

  private WindowSyntax() {}

  static dev.glint.syntax.WindowDefinition syntax(WindowSpec window) {
    try {
      long[] bounds = (long[]) BOUNDS.get(window);
      return new dev.glint.syntax.WindowDefinition(
          Column.exprs((Column[]) PARTITION.get(window)),
          Column.sortKeys((Column[]) ORDER.get(window)),
          bounds.length == 0
              ? null
              : new Frame(ROWS.getBoolean(window), bound(bounds[0]), bound(bounds[1])));
    } catch (IllegalAccessException e) {
      throw new LinkageError(e.getMessage(), e);
    }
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

  private static Field field(String name) {
    try {
      Field field = WindowSpec.class.getDeclaredField(name);
      field.setAccessible(true);
      return field;
    } catch (NoSuchFieldException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}
