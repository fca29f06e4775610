package dev.glint.functions.declare;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Lambda;
import dev.glint.sql.types.DataType;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What is passed to a function. */
public sealed interface Argument {
  /**
   * A resolved expression.
   *
   * @param name the name of the column or alias that it is, from which {@code struct} names its
   *     fields
   * @param keyword that of {@code keyword => value}, for a function that {@link
   *     Declaration#withKeywords takes any}
   */
  record Value(Expression expression, @Nullable String name, @Nullable String keyword)
      implements Argument {
    public Value(Expression expression, @Nullable String name) {
      this(expression, name, null);
    }

    public Value(Expression expression) {
      this(expression, null);
    }
  }

  /**
   * A lambda, which cannot be resolved until the function has said what its parameters' types are.
   */
  record OpenLambda(int arity, Function<List<DataType>, Lambda> resolver) implements Argument {}
}
