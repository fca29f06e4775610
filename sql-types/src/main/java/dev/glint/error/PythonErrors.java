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
}
