package dev.glint.execution.expression;

import dev.glint.error.SqlError;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.jit.OutOfLine;
import org.jspecify.annotations.Nullable;

/** Evaluates expressions that need no row, through the same kernels as any other. */
public final class Constants {
  private Constants() {}

  /** The boxed value of a {@link Expression#foldable foldable} expression. */
  @OutOfLine
  public static @Nullable Object evaluate(Expression expression) {
    if (expression instanceof Literal literal) {
      return literal.value();
    }
    try (Arena arena = Arena.unlimited()) {
      return new ExpressionBinder(arena, 0)
          .forPieces(arena)
          .evaluator(expression)
          .evaluate(Batch.of(1))
          .get(0);
    }
  }

  /**
   * A literal in place of a foldable expression. One that fails stays, since no row may reach it.
   */
  @OutOfLine
  public static Expression fold(Expression expression) {
    if (expression instanceof Literal || !expression.foldable()) {
      return expression;
    }
    try {
      Object value = evaluate(expression);
      // Boxing replaces the bytes of a string that are not UTF-8.
      return value instanceof String text && text.indexOf('\uFFFD') >= 0
          ? expression
          : new Literal(value, expression.type());
    } catch (SqlError e) {
      return expression;
    }
  }
}
