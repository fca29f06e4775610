package dev.glint.execution.external;

import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.expression.ScalarFunction;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.BatchStream;
import dev.glint.sql.types.DataType;
import java.io.Closeable;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A scalar function that runs outside the engine, such as in another process. The planner takes its
 * calls out of their expressions, so that batches stream through them ({@link ExternalProjection}).
 * A call that stays, as in a join's condition, makes a round trip for each batch.
 *
 * <p>It is a value: equal functions give equal results.
 */
public interface ExternalFunction extends ScalarFunction.Implementation {
  /** One use of a function, whose arguments are columns of a stream. */
  record Use(ExternalFunction function, List<Integer> arguments) implements Serializable {}

  /** A column for each use, and a row for each row of arguments, in batches of any size. */
  interface Results extends BatchStream, Closeable {
    @Override
    void close();
  }

  String name();

  DataType type();

  boolean deterministic();

  /** Whether one {@link #open} can serve both functions. */
  boolean runsWith(ExternalFunction other);

  /** This function of the one result of {@code inner}, or null if the two cannot be one. */
  @Nullable ExternalFunction after(ExternalFunction inner);

  /**
   * Starts on uses that all {@link #runsWith run with} this function, which is the first. It may
   * read any number of arguments ahead of its results.
   */
  Results open(
      List<Use> uses, BatchStream arguments, List<DataType> types, int batchSize, Arena arena);

  /** The call of this function, which sees NULL arguments and may give NULL. */
  default Call call(List<Expression> arguments) {
    CallBuilder call =
        new CallBuilder(name(), this, type(), arguments)
            .nulls(ScalarFunction.Nulls.CUSTOM)
            .userCode();
    return (deterministic() ? call : call.nondeterministic()).bound(this);
  }

  @Override
  default Evaluator bind(Call call, ExpressionBinder binder) {
    return new RoundTripEvaluator(this, call.arguments(), binder);
  }

  /** The function that an expression calls at its root, or null if that is no external one. */
  static @Nullable ExternalFunction calledBy(Expression expression) {
    return expression instanceof Call call
            && call.function().implementation() instanceof ExternalFunction function
        ? function
        : null;
  }
}
