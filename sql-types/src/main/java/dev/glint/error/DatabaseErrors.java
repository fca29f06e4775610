package dev.glint.error;

import java.util.List;

/** Errors about another database that is reached through JDBC. None shows the URL or a password. */
public final class DatabaseErrors {
  private DatabaseErrors() {}

  public static SqlError badOptions(String rule) {
    return SqlError.analysis(
        "INVALID_OPTIONS.INVALID_VALUE", "42K06", "To use the format jdbc, " + rule + ".");
  }

  public static SqlError noDriver(String wanted, Exception cause) {
    return SqlError.analysis(
            "FAILED_JDBC.CONNECTION",
            "HV000",
            "There is no JDBC driver "
                + wanted
                + ". Put the database's driver on the class path, or give it to the command with --jars.")
        .causedBy(cause);
  }

  public static SqlError cannotRead(String table, String reason) {
    return SqlError.execution(
        "FAILED_JDBC.UNCLASSIFIED", "HV000", "Cannot read " + table + ": " + reason);
  }

  public static SqlError cannotWrite(String table, String reason) {
    return SqlError.execution(
        "FAILED_JDBC.UNCLASSIFIED", "HV000", "Cannot write to " + table + ": " + reason);
  }

  public static SqlError noSuchColumn(String table, String column, List<String> present) {
    return SqlError.analysis(
        "COLUMN_NOT_DEFINED_IN_TABLE",
        "42703",
        "Cannot write to %s, which has no column `%s`. Its columns are %s."
            .formatted(table, column, String.join(", ", present)));
  }

  public static SqlError unrecognizedType(String column, String type) {
    return SqlError.analysis(
        "UNRECOGNIZED_SQL_TYPE",
        "42704",
        "Glint cannot read the column `%s` of type %s. Cast it, or leave it out, with the option `query`."
            .formatted(column, type));
  }
}
