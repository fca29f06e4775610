package dev.glint.error;

/** Errors of Iceberg tables and catalogs. */
public final class IcebergErrors {
  private IcebergErrors() {}

  /** {@code use} is a verb, such as "read". */
  public static SqlError lacksFeature(String table, String use, String feature) {
    return SqlError.analysis(
        "UNSUPPORTED_FEATURE.ICEBERG",
        "0A000",
        "Glint cannot "
            + use
            + " the Iceberg table "
            + table
            + ", since it lacks this feature: "
            + feature
            + ".");
  }

  public static SqlError noSnapshot(String table, String which) {
    return SqlError.analysis(
        "ICEBERG_SNAPSHOT_NOT_FOUND",
        "42K03",
        "The table " + table + " has no snapshot " + which + ".");
  }

  public static SqlError conflict(String table, String reason) {
    return SqlError.execution(
        "ICEBERG_CONCURRENT_CHANGE",
        "40001",
        "Another writer changed "
            + table
            + " meanwhile. Nothing was written; run it again. "
            + reason);
  }

  public static SqlError commitUnknown(String table, String reason) {
    return SqlError.execution(
        "ICEBERG_COMMIT_STATE_UNKNOWN",
        "40003",
        "The commit to "
            + table
            + " may or may not have succeeded. Look at its snapshots before you run it again. The cause: "
            + reason);
  }

  /** What the format's rules do not allow. */
  public static SqlError invalid(String subject, String reason) {
    return SqlError.analysis(
        "ICEBERG_INVALID_OPERATION",
        "42000",
        "Iceberg refuses this for " + subject + ": " + reason);
  }

  /** A fault of the metadata files or of a catalog's server. */
  public static SqlError failed(String subject, String reason) {
    return SqlError.execution(
        "ICEBERG_METADATA_FAILURE",
        "58030",
        "Cannot use the Iceberg metadata of " + subject + ": " + reason);
  }
}
