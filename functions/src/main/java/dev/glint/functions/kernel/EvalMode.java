package dev.glint.functions.kernel;

import dev.glint.error.SqlError;
import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Loops;
import dev.glint.execution.vector.FlatVector;
import dev.glint.types.Semantics;
import java.util.function.Supplier;

/** What an operation does with a value that it cannot give a right result for. */
public enum EvalMode {
  /** Raises an error. */
  ANSI,
  /** Wraps an integer around, and otherwise gives NULL. */
  LEGACY,
  /** Gives NULL. */
  TRY;

  public static EvalMode of(Semantics semantics) {
    return semantics.ansi() ? ANSI : LEGACY;
  }

  /** Declares a call whose rows may be {@link #reject rejected}. */
  public CallBuilder fallible(CallBuilder call) {
    return this == ANSI ? call : call.mayBeNull().infallible();
  }

  /** Declares a call whose integer result may overflow. */
  public CallBuilder wrapping(CallBuilder call) {
    return this == LEGACY ? call.infallible() : fallible(call);
  }

  /** For operations that raise their errors with ANSI mode off too. */
  public EvalMode strict() {
    return this == LEGACY ? ANSI : this;
  }

  /** Raises the error, or makes the row NULL. A row that is NULL already raises nothing. */
  public void reject(FlatVector out, int row, Supplier<SqlError> error) {
    if (this == ANSI && !out.isNull(row)) {
      throw error.get();
    }
    out.setNull(row);
  }

  /** The call of a function of boxed values whose errors follow this mode. */
  public Call values(CallBuilder call, Loops.ValueFunction function) {
    if (this == ANSI) {
      return call.values(function);
    }
    return fallible(call)
        .values(
            arguments -> {
              try {
                return function.apply(arguments);
              } catch (SqlError rejected) {
                return null;
              }
            });
  }
}
