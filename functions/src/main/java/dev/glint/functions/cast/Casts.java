package dev.glint.functions.cast;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.NullType;
import dev.glint.types.Semantics;
import org.jspecify.annotations.Nullable;

/** Makes the expressions that convert values from one type to another. */
public final class Casts {
  private Casts() {}

  /**
   * {@code CAST}: ANSI or legacy, as the settings say. It fails now if no value can be converted.
   */
  public static Expression cast(Expression value, DataType target, Semantics semantics) {
    if (value.type().equals(target)) {
      return value;
    }
    if (value.type() instanceof NullType) {
      return Literal.ofNull(target);
    }
    throw GeneralErrors.unsupported("casts from " + value.type().sql() + " to " + target.sql());
  }

  /** {@code TRY_CAST}: NULL where the ANSI cast would raise an error. */
  public static Expression tryCast(Expression value, DataType target, Semantics semantics) {
    return cast(value, target, semantics.withAnsi(true));
  }

  /** The conversion that a function may apply to an argument unasked, or null if there is none. */
  public static @Nullable Expression implicit(
      Expression value, DataType target, Semantics semantics) {
    return value.type().equals(target) || value.type() instanceof NullType
        ? cast(value, target, semantics)
        : null;
  }
}
