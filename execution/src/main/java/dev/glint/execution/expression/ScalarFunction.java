package dev.glint.execution.expression;

import dev.glint.sql.types.DataType;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One function, resolved for the types of its arguments.
 *
 * @param variant whatever besides the name, the type and the arguments decides the result, such as
 *     the session's settings; two functions are equal if these are
 * @param canFail whether some row can raise an error
 * @param repeatable whether a task that meets the same rows in the same order gets the same values
 * @param userCode whether it runs a function of the user, who can tell on which rows it is called
 * @param site where the query asks for it, for its errors
 */
public record ScalarFunction(
    String name,
    Serializable variant,
    DataType type,
    Nulls nulls,
    boolean canFail,
    boolean deterministic,
    boolean repeatable,
    boolean userCode,
    Implementation implementation,
    @Nullable CallSite site)
    implements Serializable {
  /** When a function returns NULL. */
  public enum Nulls {
    /** Exactly when an argument is NULL. */
    STRICT,
    /** When an argument is NULL, and for some other values. */
    STRICT_OR_INVALID,
    NEVER,
    /** By a rule of its own. */
    CUSTOM;

    public boolean propagates() {
      return this == STRICT || this == STRICT_OR_INVALID;
    }
  }

  /**
   * Makes a call's running state. Constant arguments have been folded to {@link Literal}s where
   * they can be.
   */
  @FunctionalInterface
  public interface Implementation extends Serializable {
    Evaluator bind(Call call, ExpressionBinder binder);
  }

  ScalarFunction at(CallSite place) {
    return new ScalarFunction(
        name,
        variant,
        type,
        nulls,
        canFail,
        deterministic,
        repeatable,
        userCode,
        implementation,
        place);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ScalarFunction that
        && name.equals(that.name)
        && variant.equals(that.variant)
        && type.equals(that.type)
        && nulls == that.nulls;
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
