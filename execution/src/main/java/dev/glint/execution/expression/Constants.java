package dev.glint.execution.expression;

import dev.glint.error.SqlError;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.ArenaFullException;
import dev.glint.execution.vector.Batch;
import dev.glint.jit.OutOfLine;
import dev.glint.types.MapValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Evaluates expressions that need no row, through the same kernels as any other. */
public final class Constants {
  /** A larger value would be slow to box, hash and compare, so each task computes it instead. */
  private static final long MAX_LITERAL_BYTES = 4 << 20;

  private Constants() {}

  /** The boxed value of a {@link Expression#foldable foldable} expression. */
  @OutOfLine
  public static @Nullable Object evaluate(Expression expression) {
    if (expression instanceof Literal literal) {
      return literal.value();
    }
    return evaluate(expression, Long.MAX_VALUE);
  }

  private static @Nullable Object evaluate(Expression expression, long maxBytes) {
    try (Arena arena = Arena.unlimited()) {
      Evaluator evaluator = expression.bind(new ExpressionBinder(arena, 0).forPieces(arena));
      arena.setCeiling(maxBytes);
      return evaluator.evaluate(Batch.of(1)).get(0);
    }
  }

  /**
   * A literal in place of a foldable expression. One that fails stays, since no row may reach it,
   * and so does one that is very large.
   */
  @OutOfLine
  public static Expression fold(Expression expression) {
    if (expression instanceof Literal || !expression.foldable()) {
      return expression;
    }
    try {
      Object value = evaluate(expression, MAX_LITERAL_BYTES);
      return mayHaveLostBytes(value) ? expression : new Literal(value, expression.type());
    } catch (SqlError | ArenaFullException e) {
      return expression;
    }
  }

  /** Boxing replaces the bytes of a string that are not UTF-8. */
  public static boolean mayHaveLostBytes(@Nullable Object boxed) {
    if (boxed instanceof List<?> parts) {
      for (Object part : parts) {
        if (mayHaveLostBytes(part)) {
          return true;
        }
      }
    } else if (boxed instanceof MapValue map) {
      return mayHaveLostBytes(map.keys()) || mayHaveLostBytes(map.values());
    }
    return boxed instanceof String text && text.indexOf('\uFFFD') >= 0;
  }
}
