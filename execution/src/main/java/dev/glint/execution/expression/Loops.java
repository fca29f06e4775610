package dev.glint.execution.expression;

import dev.glint.core.task.Cancellation;
import dev.glint.error.GeneralErrors;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The shared loops that turn a function's own work into an implementation, fastest first. They
 * evaluate the arguments, and deal with encodings and with NULLs as the function declares.
 */
public final class Loops {
  private Loops() {}

  /** A loop over addresses, for fixed-width arguments and result. */
  @FunctionalInterface
  public interface FixedLoop extends Serializable {
    /**
     * Writes {@code count} values at {@code out.address()}. {@code out} is NULL already where an
     * argument is; the values under those rows are arbitrary and must raise no error.
     */
    void run(FixedVector[] arguments, FixedVector out, int count);
  }

  /** Work on one row, without boxing. */
  @FunctionalInterface
  public interface RowFunction extends Serializable {
    /** Appends exactly one value to {@code out}. If NULLs propagate, no argument is NULL. */
    void apply(Vector[] arguments, int row, FlatVector out);

    /** Called before the rows of each batch. */
    default void startBatch(Vector[] arguments) {}
  }

  /** Makes a {@link RowFunction} for one task, which may keep state such as a compiled pattern. */
  @FunctionalInterface
  public interface RowFunctionFactory extends Serializable {
    RowFunction create(Call call, ExpressionBinder binder);
  }

  /** Work on one row's values, boxed as {@link Kind} describes. */
  @FunctionalInterface
  public interface ValueFunction extends Serializable {
    /** If NULLs propagate, no argument is null. The array is reused. */
    @Nullable Object apply(Object[] arguments);
  }

  public static ScalarFunction.Implementation fixed(FixedLoop loop) {
    return (call, binder) -> {
      Evaluator[] inputs = binder.evaluators(call.arguments());
      FixedVector[] arguments = new FixedVector[inputs.length];
      FixedVector out = new FixedVector(call.type(), binder.arena());
      return batch -> {
        out.resize(batch.size());
        for (int i = 0; i < inputs.length; i++) {
          arguments[i] = inputs[i].evaluate(batch).fixed();
          out.addNulls(arguments[i]);
        }
        loop.run(arguments, out, batch.size());
        return out;
      };
    };
  }

  public static ScalarFunction.Implementation rows(RowFunctionFactory factory) {
    return (call, binder) -> new RowEvaluator(call, binder, factory.create(call, binder));
  }

  public static ScalarFunction.Implementation values(ValueFunction function) {
    return rows((call, binder) -> boxing(call, function));
  }

  /** Adapts a function of boxed values; literal arguments are boxed once. */
  @SuppressWarnings("NullAway") // Only a function that asks for NULL arguments finds them.
  public static RowFunction boxing(Call call, ValueFunction function) {
    Object[] values = new Object[call.arguments().size()];
    Expression[] expressions = call.arguments().toArray(new Expression[0]);
    return (arguments, row, out) -> {
      for (int i = 0; i < values.length; i++) {
        values[i] =
            expressions[i] instanceof Literal literal ? literal.value() : arguments[i].get(row);
      }
      out.append(function.apply(values));
    };
  }

  private static final class RowEvaluator implements Evaluator {
    private final Evaluator[] inputs;
    private final Vector[] arguments;
    private final RowFunction function;
    private final boolean strict;
    private final FlatVector out;

    RowEvaluator(Call call, ExpressionBinder binder, RowFunction function) {
      this.inputs = binder.evaluators(call.arguments());
      this.arguments = new Vector[inputs.length];
      this.function = function;
      this.strict = call.function().nulls().propagates();
      this.out = FlatVector.of(call.type(), binder.arena());
    }

    @Override
    public Vector evaluate(Batch batch) {
      boolean checkNulls = false;
      for (Vector argument : Evaluator.evaluateAll(inputs, batch, arguments)) {
        checkNulls |= strict && argument.mayHaveNulls();
      }
      out.reset();
      function.startBatch(arguments);
      for (int row = 0, size = batch.size(); row < size; row++) {
        Cancellation.checkCaller();
        if (checkNulls && anyNull(row)) {
          out.appendNull();
        } else {
          function.apply(arguments, row, out);
        }
      }
      if (out.size() != batch.size()) {
        throw GeneralErrors.internal(
            "A function gave " + out.size() + " values for " + batch.size() + " rows.");
      }
      return out;
    }

    private boolean anyNull(int row) {
      for (Vector argument : arguments) {
        if (argument.isNull(row)) {
          return true;
        }
      }
      return false;
    }
  }
}
