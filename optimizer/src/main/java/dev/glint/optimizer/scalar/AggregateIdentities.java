package dev.glint.optimizer.scalar;

import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.aggregate.AggregateFunction;
import dev.glint.execution.aggregate.Count;
import dev.glint.execution.expression.Case;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.IsNull;
import dev.glint.execution.expression.Literal;
import dev.glint.functions.cast.Casts;
import dev.glint.sql.types.LongType;
import dev.glint.types.Kind;
import dev.glint.types.Semantics;
import org.jspecify.annotations.Nullable;

/** What holds for the built-in count, sum, min and max. None of it hides or causes an error. */
public final class AggregateIdentities {
  private static final String BUILT_INS = "dev.glint.functions.aggregate";

  private AggregateIdentities() {}

  /** Whether it is the built-in of that name, and not a user's. */
  public static boolean is(AggregateFunction function, String name) {
    return function.name().equals(name)
        && (function instanceof Count || function.getClass().getPackageName().equals(BUILT_INS));
  }

  /** A call's value over a group of one row, as an expression over that row; null if unknown. */
  public static @Nullable Expression ofOneRow(AggregateCall call) {
    if (call.isFiltered() || call.arguments().size() > 1) {
      return null;
    } else if (call.function() instanceof Count) {
      return call.arguments().isEmpty()
          ? Literal.of(1L)
          : Case.of(new IsNull(call.arguments().get(0)), Literal.of(0L), Literal.of(1L));
    } else if (isExtreme(call)) {
      return call.arguments().get(0);
    } else if (is(call.function(), "sum")) {
      Expression value = call.arguments().get(0);
      Kind kind = Kind.of(value.type());
      // The sum of one -0.0 is 0.0.
      return kind.isIntegral() || kind == Kind.DECIMAL
          ? Casts.cast(value, call.type(), Semantics.DEFAULT)
          : null;
    }
    return null;
  }

  /** Whether {@code outer} over the results of {@code inner} equals inner over all their rows. */
  public static boolean rollsUp(AggregateCall outer, AggregateCall inner, boolean grouped) {
    if (outer.distinct() || inner.distinct() || inner.arguments().size() > 1) {
      return false;
    } else if (isExtreme(outer)) {
      return is(inner.function(), outer.function().name());
    } else if (!is(outer.function(), "sum")) {
      return false;
    } else if (inner.function() instanceof Count) {
      // Over no rows, the sum of the counts is NULL.
      return grouped;
    }
    // A wider sum could overflow in one inner group, and not in all of them together.
    return is(inner.function(), "sum")
        && Kind.of(inner.arguments().get(0).type()).isIntegral()
        && !(inner.arguments().get(0).type() instanceof LongType);
  }

  private static boolean isExtreme(AggregateCall call) {
    return is(call.function(), "min") || is(call.function(), "max");
  }
}
