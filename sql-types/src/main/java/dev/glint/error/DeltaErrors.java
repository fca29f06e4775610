package dev.glint.error;

import java.time.Instant;
import java.util.Collection;

/** Errors about Delta Lake tables, under Delta's own conditions. */
public final class DeltaErrors {
  private DeltaErrors() {}

  public static SqlError unsupportedFeatures(
      String table, boolean reading, Collection<String> features) {
    return SqlError.analysis(
        "DELTA_UNSUPPORTED_FEATURES_FOR_" + (reading ? "READ" : "WRITE"),
        "56038",
        "Glint cannot "
            + (reading ? "read" : "write")
            + " the Delta table "
            + table
            + ", which needs: "
            + String.join(", ", features)
            + ".");
  }

  public static SqlError damaged(String file, String problem) {
    return SqlError.execution(
        "DELTA_STATE_RECOVER_ERROR",
        "XXKDS",
        "The Delta table is damaged: " + file + " " + problem + ".");
  }

  public static SqlError versionNotFound(String table, long version, long earliest, long latest) {
    return SqlError.analysis(
        "DELTA_VERSION_NOT_FOUND",
        "22003",
        "The Delta table "
            + table
            + " has the versions "
            + earliest
            + " to "
            + latest
            + ", and not "
            + version
            + ".");
  }

  public static SqlError beforeFirstVersion(String table, Instant wanted, Instant first) {
    return SqlError.analysis(
        "DELTA_TIMESTAMP_EARLIER_THAN_COMMIT_RETENTION",
        "42816",
        "The Delta table "
            + table
            + " has no version as of "
            + wanted
            + ". Its earliest is of "
            + first
            + ".");
  }

  public static SqlError afterLastVersion(String table, Instant wanted, Instant last) {
    return SqlError.analysis(
        "DELTA_TIMESTAMP_GREATER_THAN_COMMIT",
        "42816",
        "The time "
            + wanted
            + " is after the last commit of the Delta table "
            + table
            + ", which is of "
            + last
            + ".");
  }

  /** {@code kind} ends the condition, such as {@code CONCURRENT_APPEND}. */
  public static SqlError conflict(String kind, String table, long version, String what) {
    return SqlError.execution(
        "DELTA_" + kind,
        "40001",
        "Another writer "
            + what
            + " in version "
            + version
            + " of the Delta table "
            + table
            + ". Nothing was written; run the statement again.");
  }

  public static SqlError appendOnly(String table) {
    return SqlError.analysis(
        "DELTA_CANNOT_MODIFY_APPEND_ONLY",
        "42809",
        "The Delta table "
            + table
            + " has delta.appendOnly set, so its rows cannot be updated or deleted.");
  }

  public static SqlError exists(String table) {
    return SqlError.analysis(
        "DELTA_PATH_EXISTS",
        "42K04",
        "There is a Delta table at "
            + table
            + " already. Append to it, overwrite it or replace it.");
  }

  public static SqlError folderNotEmpty(String folder) {
    return SqlError.analysis(
        "DELTA_CREATE_TABLE_WITH_NON_EMPTY_LOCATION",
        "42601",
        "The folder "
            + folder
            + " holds files and is no Delta table. A new table would hide them, and VACUUM would delete them.");
  }

  public static SqlError notPossible(String table, String what) {
    return SqlError.analysis(
        "DELTA_OPERATION_NOT_ALLOWED",
        "0AKDC",
        "The Delta table " + table + " does not allow " + what + ".");
  }

  public static SqlError invalidDefinition(String table, String problem) {
    return SqlError.analysis(
        "DELTA_INVALID_TABLE_DEFINITION",
        "42000",
        "The definition of the Delta table " + table + " is not valid: " + problem);
  }

  public static SqlError emptyPartitionValue(String column) {
    return SqlError.execution(
        "DELTA_NOT_NULL_CONSTRAINT_VIOLATED",
        "23502",
        "The partition column `"
            + column
            + "` is NOT NULL, and Delta stores an empty string there as NULL.");
  }

  public static SqlError noChangeData(String table, long version) {
    return SqlError.analysis(
        "DELTA_MISSING_CHANGE_DATA",
        "KD002",
        "Version "
            + version
            + " of the Delta table "
            + table
            + " has no change data. Set delta.enableChangeDataFeed to record it from now on.");
  }

  public static SqlError invalidChangeRange(String problem) {
    return SqlError.analysis("DELTA_INVALID_CDC_RANGE", "22003", "A change feed " + problem + ".");
  }

  public static SqlError retentionTooShort(double hours, String setting) {
    return SqlError.analysis(
        "DELTA_VACUUM_RETENTION_PERIOD_TOO_SHORT",
        "22003",
        "Keeping files for less than the table's "
            + hours
            + " hours can delete some that running queries and writes still need. If none is running, set "
            + setting
            + " to false.");
  }

  public static SqlError cannotRestore(long version, String file) {
    return SqlError.analysis(
        "DELTA_MISSING_FILES_FOR_RESTORE",
        "42K03",
        "Version "
            + version
            + " cannot be restored, since its file "
            + file
            + " has been deleted.");
  }
}
