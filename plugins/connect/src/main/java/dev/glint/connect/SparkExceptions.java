package dev.glint.connect;

import dev.glint.error.PythonErrors;
import dev.glint.error.SqlError;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The classes of exception that Spark throws for each condition, by which clients choose theirs.
 */
final class SparkExceptions {
  private static final String SPARK = "org.apache.spark.";
  private static final String ANALYSIS = SPARK + "sql.AnalysisException";
  static final String GENERAL = SPARK + "SparkException";
  private static final String RUNTIME = SPARK + "SparkRuntimeException";
  private static final String ILLEGAL_ARGUMENT = "java.lang.IllegalArgumentException";

  private SparkExceptions() {}

  static List<String> of(SqlError.Phase phase, String condition, Map<String, String> parameters) {
    return switch (phase) {
      case PARSE -> List.of(SPARK + "sql.catalyst.parser.ParseException", ANALYSIS);
      case ANALYSIS ->
          condition.startsWith("INVALID_CONF_VALUE")
              ? subclass(ILLEGAL_ARGUMENT)
              : List.of(ANALYSIS);
      case EXECUTION ->
          condition.equals("CAST_INVALID_INPUT")
              ? ofCast(parameters.getOrDefault("targetType", ""))
              : whileRunning(condition);
    };
  }

  private static List<String> whileRunning(String condition) {
    return switch (condition.split("\\.")[0]) {
      case PythonErrors.RAISED -> List.of(SPARK + "api.python.PythonException");
      case "ARITHMETIC_OVERFLOW",
          "BINARY_ARITHMETIC_OVERFLOW",
          "CAST_OVERFLOW",
          "CAST_OVERFLOW_IN_TABLE_INSERT",
          "DATETIME_OVERFLOW",
          "DIVIDE_BY_ZERO",
          "INTERVAL_ARITHMETIC_OVERFLOW",
          "INTERVAL_DIVIDED_BY_ZERO",
          "NUMERIC_OUT_OF_SUPPORTED_RANGE",
          "NUMERIC_VALUE_OUT_OF_RANGE",
          "REMAINDER_BY_ZERO" ->
          subclass("java.lang.ArithmeticException");

      case "CANNOT_PARSE_TIMESTAMP",
          "DATETIME_FIELD_OUT_OF_BOUNDS",
          "INVALID_FRACTION_OF_SECOND",
          "INVALID_TIMEZONE" ->
          subclass("java.time.DateTimeException");
      case "INVALID_ARRAY_INDEX", "INVALID_ARRAY_INDEX_IN_ELEMENT_AT", "INVALID_BITMAP_POSITION" ->
          subclass("java.lang.ArrayIndexOutOfBoundsException");
      case "CANNOT_DECODE_URL",
          "CONVERSION_INVALID_INPUT",
          "ILLEGAL_DAY_OF_WEEK",
          "INVALID_ARTIFACT_PATH",
          "INVALID_FORMAT",
          "INVALID_INTERVAL_FORMAT",
          "INVALID_INTERVAL_WITH_MICROSECONDS_ADDITION",
          "INVALID_URL",
          "INVALID_UTF8_STRING" ->
          subclass(ILLEGAL_ARGUMENT);
      case "UNSUPPORTED_FEATURE" -> subclass("java.lang.UnsupportedOperationException");
      case "SQL_CONF_NOT_FOUND" -> subclass("java.util.NoSuchElementException");
      case "INCONSISTENT_BEHAVIOR_CROSS_VERSION" -> List.of(SPARK + "SparkUpgradeException");
      case "CONNECT_INVALID_PLAN" ->
          List.of(SPARK + "sql.connect.common.InvalidPlanInput", GENERAL);
      case "INVALID_CURSOR", "INVALID_HANDLE", "OPERATION_CANCELED" ->
          List.of(SPARK + "SparkSQLException", GENERAL);
      case "CANNOT_MERGE_SCHEMAS",
          "COMPARATOR_RETURNS_NULL",
          "FAILED_EXECUTE_UDF",
          "FAILED_JDBC",
          "FAILED_READ_FILE",
          "INTERNAL_ERROR",
          "MALFORMED_RECORD_IN_PARSING",
          "PYTHON_WORKER_FAILED",
          "RECURSION_LEVEL_LIMIT_EXCEEDED",
          "RECURSION_ROW_LIMIT_EXCEEDED",
          "SCALAR_SUBQUERY_TOO_MANY_ROWS",
          "TASK_WRITE_FAILED",
          "UNABLE_TO_ACQUIRE_MEMORY" ->
          List.of(GENERAL);
      default -> List.of(RUNTIME);
    };
  }

  private static List<String> ofCast(String targetType) {
    if (targetType.startsWith("\"DATE") || targetType.startsWith("\"TIME")) {
      return subclass("java.time.DateTimeException");
    }
    return targetType.equals("\"BOOLEAN\"")
        ? List.of(RUNTIME)
        : List.of(
            SPARK + "SparkNumberFormatException",
            "java.lang.NumberFormatException",
            ILLEGAL_ARGUMENT);
  }

  /** A failure from outside the catalogue goes by its own classes. */
  static List<String> of(Throwable failure) {
    List<String> classes = new ArrayList<>();
    for (Class<?> type = failure.getClass(); type != Throwable.class; type = type.getSuperclass()) {
      classes.add(type.getName());
    }
    classes.add(GENERAL);
    return classes;
  }

  /** Spark's own subclass of one of Java's exceptions, and then that. */
  private static List<String> subclass(String name) {
    return List.of(SPARK + "Spark" + name.substring(name.lastIndexOf('.') + 1), name);
  }
}
