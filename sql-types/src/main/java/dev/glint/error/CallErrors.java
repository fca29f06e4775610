package dev.glint.error;

import dev.glint.sql.types.DataType;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.Supplier;

/** Errors in the way that a function is called. Positions count from 0, and are shown from 1. */
public final class CallErrors {
  private CallErrors() {}

  public static SqlError wrongArgumentCount(String function, int fewest, int most, int given) {
    String wanted =
        fewest == most
            ? "" + fewest
            : most == Integer.MAX_VALUE ? "at least " + fewest : fewest + " to " + most;
    return SqlError.analysis(
        "WRONG_NUM_ARGS.WITHOUT_SUGGESTION",
        "42605",
        "`"
            + function
            + "` takes "
            + wanted
            + (wanted.equals("1") ? " argument" : " arguments")
            + ", not "
            + given
            + ".");
  }

  public static SqlError unexpectedType(
      String function, int position, String wanted, DataType given) {
    return mismatch(
        "UNEXPECTED_INPUT_TYPE",
        argument(function, position) + " must be " + wanted + ", not " + given.sql() + ".");
  }

  public static SqlError notConstant(String function, int position) {
    return mismatch("NON_FOLDABLE_INPUT", argument(function, position) + " must be a constant.");
  }

  public static SqlError seedNotConstant(String function) {
    return SqlError.analysis(
        "SEED_EXPRESSION_IS_UNFOLDABLE",
        "42K08",
        "The seed of `" + function + "` must be a constant.");
  }

  /** Any other fault of a call's arguments; {@code subclass} is Spark's name for it. */
  public static SqlError mismatch(String subclass, String detail) {
    return SqlError.analysis("DATATYPE_MISMATCH." + subclass, "42K09", detail);
  }

  /** The values of a call have no type in common; {@code types} are in SQL's spelling. */
  public static SqlError noCommonType(String function, List<String> types) {
    return mismatch(
            "DATA_DIFF_TYPES",
            "The values of `"
                + function
                + "` have no type in common: "
                + String.join(", ", new LinkedHashSet<>(types))
                + ".")
        .with("functionName", "`" + function + "`")
        .with("dataType", "[\"" + String.join("\", \"", types) + "\"]");
  }

  /**
   * A mismatch of types with the innermost expression that it arose in; any other error as it is.
   */
  public static SqlError within(SqlError error, Supplier<String> expression) {
    return error.condition().startsWith("DATATYPE_MISMATCH.")
            && error.origin() == null
            && !error.parameters().containsKey("sqlExpr")
        ? error.with("sqlExpr", '"' + expression.get() + '"')
        : error;
  }

  public static SqlError clauseNotTaken(String function, String clause) {
    return SqlError.analysis(
        "INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX",
        "42000",
        "`" + function + "` does not take " + clause + ".");
  }

  public static SqlError unexpectedLambda(String function, int position) {
    return SqlError.analysis(
        "INVALID_LAMBDA_FUNCTION_CALL.NON_HIGHER_ORDER_FUNCTION",
        "42K0D",
        argument(function, position) + " cannot be a lambda.");
  }

  public static SqlError wrongLambdaArity(String function, int wanted, int given) {
    return SqlError.analysis(
        "INVALID_LAMBDA_FUNCTION_CALL.NUM_ARGS_MISMATCH",
        "42K0D",
        "The lambda of `" + function + "` has " + given + " parameters; it needs " + wanted + ".");
  }

  private static String argument(String function, int position) {
    return "Argument " + (position + 1) + " of `" + function + "`";
  }

  public static SqlError methodFailed(String method, Throwable cause) {
    return SqlError.execution(
            "FAILED_EXECUTE_UDF", "39000", "The Java method `" + method + "` failed with " + cause)
        .causedBy(cause);
  }
}
