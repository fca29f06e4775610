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
            + " while this statement waited. Nothing was written; run it again.");
  }
}
