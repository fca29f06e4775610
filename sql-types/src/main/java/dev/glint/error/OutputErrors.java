package dev.glint.error;

import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.util.List;

/** Errors about writing files, and about the folders that hold them. */
public final class OutputErrors {
  private OutputErrors() {}

  public static SqlError pathExists(String path) {
    return SqlError.analysis(
            "PATH_ALREADY_EXISTS",
            "42K04",
            "The path "
                + path
                + " exists already. Use the mode overwrite or append to write there.")
        .with("outputPath", path);
  }

  public static SqlError locationNotEmpty(String path) {
    return SqlError.analysis(
        "PATH_ALREADY_EXISTS",
        "42K04",
        "The folder "
            + path
            + " holds data, which a new table's rows would replace. Use CREATE OR REPLACE TABLE or the mode overwrite to do that.");
  }

  public static SqlError cannotWrite(String path, IOException cause) {
    // An interrupt closes the channel, and flushing it afterwards fails too.
    if (cause instanceof ClosedChannelException) {
      return SessionErrors.interrupted().causedBy(cause);
    }
    String reason =
        cause instanceof java.nio.file.AccessDeniedException denied
            ? FileErrors.permissionDenied(denied)
            : cause instanceof java.nio.file.FileSystemException || cause.getMessage() == null
                ? cause.toString()
                : cause.getMessage();
    return SqlError.execution(
            "TASK_WRITE_FAILED",
            "58030",
            "Cannot write " + path + ": " + reason + ". What was there is unchanged.")
        .causedBy(cause);
  }

  /** A write that would lose data or cannot be carried out; {@code reason} is a clause. */
  public static SqlError refused(String path, String reason) {
    return SqlError.analysis(
        "UNSUPPORTED_OVERWRITE.PATH", "42902", "Cannot write to " + path + ": " + reason + ".");
  }

  public static SqlError duplicateColumn(String name) {
    return SqlError.analysis(
            "COLUMN_ALREADY_EXISTS",
            "42711",
            "A file cannot have two columns named `" + name + "`.")
        .with("columnName", NameErrors.quoted(name));
  }

  public static SqlError noSuchPartitionColumn(String name, List<String> columns) {
    return SqlError.analysis(
        "PARTITION_COLUMN_NOT_FOUND_IN_SCHEMA",
        "42000",
        "There is no column `" + name + "` to partition by. The columns are " + columns + ".");
  }

  public static SqlError partitionColumnType(String name, String type) {
    return SqlError.analysis(
        "INVALID_PARTITION_COLUMN_DATA_TYPE",
        "0A000",
        "The column `" + name + "` of type " + type + " cannot name folders.");
  }

  public static SqlError noDataColumns() {
    return SqlError.analysis(
        "ALL_PARTITION_COLUMNS_NOT_ALLOWED",
        "KD005",
        "A file needs at least one column that is not a partition column.");
  }

  public static SqlError conflictingPartitions(String first, String second) {
    return SqlError.analysis(
        "CONFLICTING_PARTITION_COLUMN_NAMES",
        "KD009",
        "The folders of "
            + first
            + " and "
            + second
            + " name different partition columns. Read them apart, or set the option `recursiveFileLookup`.");
  }

  public static SqlError partitionValue(String path, String column, String value, String type) {
    return SqlError.analysis(
        "INVALID_PARTITION_VALUE",
        "42846",
        "The folder of "
            + path
            + " gives the "
            + type
            + " column `"
            + column
            + "` the value '"
            + value
            + "'.");
  }
}
