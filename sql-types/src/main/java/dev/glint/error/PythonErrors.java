package dev.glint.error;

import java.time.Duration;

/** Failures of Python code, and of the processes that run it. */
public final class PythonErrors {
  /** The condition of an exception that Python code raised. */
  public static final String RAISED = "PYTHON_EXCEPTION";

  private PythonErrors() {}

  public static SqlError raised(String traceback) {
    return SqlError.execution(RAISED, "38000", "Python code raised an exception.\n" + traceback);
  }

  public static SqlError cannotStart(String executable, String reason) {
    return SqlError.execution(
        "PYTHON_WORKER_FAILED.START",
        "39000",
        "Cannot start a Python worker with `"
            + executable
            + "`: "
            + reason
            + ". Set PYSPARK_PYTHON to Python 3.10 or later.");
  }

  public static SqlError crashed(String reason) {
    return SqlError.execution(
        "PYTHON_WORKER_FAILED.CRASH",
        "39000",
        "A Python worker ended unexpectedly: " + reason + ".");
  }

  public static SqlError silent(Duration limit) {
    return SqlError.execution(
        "PYTHON_WORKER_FAILED.TIMEOUT",
        "39000",
        "A Python worker was killed, as it neither read nor wrote for "
            + limit.toMillis() / 1000.0
            + " seconds.");
  }

  public static SqlError noWorkers() {
    return SqlError.execution(
        "PYTHON_WORKER_FAILED.UNAVAILABLE",
        "39000",
        "Python code runs only in the process of its session, while that is open.");
  }

  public static SqlError misplacedFunction(String name, String place) {
    return SqlError.analysis(
        "INVALID_UDF_EVAL_TYPE",
        "42000",
        "The Python function `" + name + "` is not of a kind that " + place + " takes.");
  }

  public static SqlError severalTables(String name) {
    return SqlError.analysis(
        "TABLE_VALUED_FUNCTION_TOO_MANY_TABLE_ARGUMENTS",
        "54023",
        "The table function `" + name + "` takes at most one table.");
  }

  public static SqlError analyzeFailed(String name, String reason) {
    return SqlError.analysis(
        "TABLE_VALUED_FUNCTION_FAILED_TO_ANALYZE_IN_PYTHON",
        "38000",
        "Cannot analyze the table function `" + name + "`. " + reason);
  }

  public static SqlError partitionedTwice(String name) {
    return SqlError.analysis(
        "TABLE_VALUED_FUNCTION_REQUIRED_METADATA_INCOMPATIBLE_WITH_CALL",
        "22023",
        "The table function `" + name + "` partitions its table itself, so the call must not.");
  }

  public static SqlError invalidTableRequest(String name, String fault) {
    return SqlError.analysis(
        "TABLE_VALUED_FUNCTION_REQUIRED_METADATA_INVALID",
        "22023",
        "The analyze() of the table function `" + name + "` " + fault + ".");
  }

  public static SqlError tableNotStruct(String name) {
    return SqlError.analysis(
        "INVALID_PYTHON_UDTF_RETURN_TYPE",
        "42000",
        "The Python function `" + name + "` gives rows, so its type must be a struct.");
  }

  public static SqlError settingNotNumber(String key, String value) {
    return SqlError.analysis(
        "INVALID_CONF_VALUE.TYPE_MISMATCH",
        "22022",
        "`" + key + "` must be a whole number, not '" + value + "'.");
  }

  public static SqlError cogroupKeys(int left, int right) {
    return SqlError.analysis(
        "COGROUP_KEYS_MISMATCH",
        "42000",
        "The sides of a cogroup need the same number of keys, not " + left + " and " + right + ".");
  }
}
