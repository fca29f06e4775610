package dev.glint.execution.expression;

import dev.glint.sql.types.DataType;
import java.io.Serializable;
import java.util.List;

/**
 * Makes a {@link Call}. Unless told otherwise, the function is deterministic, is NULL exactly when
 * an argument is, and may fail.
 */
public final class CallBuilder {
  private final String name;
  private final Serializable variant;
  private final DataType type;
  private final List<Expression> arguments;
  private ScalarFunction.Nulls nulls = ScalarFunction.Nulls.STRICT;
  private boolean canFail = true;
  private boolean deterministic = true;
  private boolean repeatable = true;
  private boolean userCode;

  /**
   * See {@link ScalarFunction#variant}; it must cover everything that the implementation captures.
   */
  public CallBuilder(String name, Serializable variant, DataType type, List<Expression> arguments) {
    this.name = name;
    this.variant = variant;
    this.type = type;
    this.arguments = arguments.stream().map(Constants::fold).toList();
  }

  public CallBuilder nulls(ScalarFunction.Nulls rule) {
    nulls = rule;
    return this;
  }

  /** Says that some values that are not NULL give NULL. */
  public CallBuilder mayBeNull() {
    return nulls(ScalarFunction.Nulls.STRICT_OR_INVALID);
  }

  public CallBuilder canFail(boolean can) {
    canFail = can;
    return this;
  }

  public CallBuilder infallible() {
    return canFail(false);
  }

  public CallBuilder nondeterministic() {
    deterministic = false;
    repeatable = false;
    return this;
  }

  /** Says that a value depends on its row's partition and position, and on nothing else unseen. */
  public CallBuilder positional() {
    deterministic = false;
    return this;
  }

  /** Says that each call can be observed; see {@link Expression#callsUserCode}. */
  public CallBuilder userCode() {
    userCode = true;
    return this;
  }

  /**
   * The most general form: the implementation evaluates the arguments and deals with NULLs itself.
   */
  public Call bound(ScalarFunction.Implementation implementation) {
    return new Call(
        new ScalarFunction(
            name,
            variant,
            type,
            nulls,
            canFail,
            deterministic,
            repeatable,
            userCode,
            implementation,
            null),
        arguments);
  }

  public Call fixed(Loops.FixedLoop loop) {
    return bound(Loops.fixed(loop));
  }

  /** Per-row work that keeps no state. */
  public Call rows(Loops.RowFunction function) {
    return bound(Loops.rows((call, binder) -> function));
  }

  /** Per-row work with state of its own in each task. */
  public Call rowsWith(Loops.RowFunctionFactory factory) {
    return bound(Loops.rows(factory));
  }

  public Call values(Loops.ValueFunction function) {
    return bound(Loops.values(function));
  }
}
