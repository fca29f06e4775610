package dev.glint.error;

/** Errors that the table formats share. */
public final class TableFormatErrors {
  private TableFormatErrors() {}

  public static SqlError noTable(String format, String location) {
    return SqlError.analysis(
            "PATH_NOT_FOUND", "42K03", "There is no " + format + " table at " + location + ".")
        .with("path", location);
  }

  public static SqlError notOfFormat(String table, String format, String operation) {
    return SqlError.analysis(
        "UNSUPPORTED_FEATURE.TABLE_OPERATION",
        "0A000",
        operation + " is for " + format + " tables, and " + table + " is none.");
  }

  public static SqlError noTimeTravel(String table) {
    return SqlError.analysis(
        "UNSUPPORTED_FEATURE.TIME_TRAVEL",
        "0A000",
        table + " keeps no earlier versions. Time travel needs a Delta Lake or Iceberg table.");
  }

  public static SqlError invalidTimeTravel(String fault) {
    return SqlError.analysis("INVALID_TIME_TRAVEL_SPEC", "42K0E", "Time travel " + fault + ".");
  }

  public static SqlError needsLocation(String table) {
    return SqlError.analysis(
        "UNSUPPORTED_FEATURE.TABLE_OPERATION",
        "0A000",
        "The table " + table + " needs a LOCATION, since this warehouse is in memory.");
  }

  /** {@code what} is what a statement says of an existing table, and is not so. */
  public static SqlError differs(String table, String what, Object stated, Object actual) {
    return SqlError.analysis(
        "TABLE_DEFINITION_MISMATCH",
        "42KD7",
        "The table " + table + " has the " + what + " " + actual + ", not " + stated + ".");
  }

  public static SqlError invalidTransform(String function, String expected) {
    return SqlError.analysis(
        "INVALID_PARTITION_TRANSFORM",
        "42601",
        "The partition transform " + function + " takes " + expected + ".");
  }

  public static SqlError misplacedTransform(String function) {
    return SqlError.analysis(
        "PARTITION_TRANSFORM_EXPRESSION_NOT_IN_PARTITIONED_BY",
        "42S23",
        "The function " + function + " is only for partitionedBy.");
  }
}
