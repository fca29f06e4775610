package dev.glint.error;

/** Errors about a warehouse folder. */
public final class WarehouseErrors {
  private WarehouseErrors() {}

  public static SqlError damagedCatalog(String file, String problem) {
    return SqlError.execution(
        "CORRUPTED_CATALOG",
        "XX001",
        "The catalog " + file + " " + problem + ". Nothing in the warehouse has been changed.");
  }

  public static SqlError newerFormat(String file, int found, int known) {
    return SqlError.analysis(
        "UNSUPPORTED_FEATURE",
        "0A000",
        "The catalog "
            + file
            + " has format version "
            + found
            + ", and this release reads versions up to "
            + known
            + ". Use a newer Glint.");
  }

  public static SqlError changedMeanwhile(String name) {
    return SqlError.execution(
        "CONCURRENT_CATALOG_CHANGE",
        "40001",
        "Another writer changed "
            + name
            + " since this transaction read it. Nothing was written; run it again.");
  }

  /** {@code what} names a write that no rollback could undo. */
  public static SqlError notInTransaction(String what) {
    return SqlError.analysis(
        "UNSUPPORTED_FEATURE.WRITE_IN_TRANSACTION",
        "25001",
        "A transaction cannot write "
            + what
            + ", since a rollback could not undo that. Turn auto-commit on for this statement.");
  }

  public static SqlError transactionEnded() {
    return SqlError.execution(
        "INVALID_TRANSACTION_STATE", "25000", "The transaction of this statement has ended.");
  }

  public static SqlError columnChanged(String table, String column) {
    return SqlError.analysis(
        "INCOMPATIBLE_TABLE_CHANGE_AFTER_ANALYSIS.COLUMNS_MISMATCH",
        "51024",
        "The "
            + table
            + " has changed since this query was made, and no longer has the column `"
            + column
            + "` with its type. Make the query again.");
  }
}
