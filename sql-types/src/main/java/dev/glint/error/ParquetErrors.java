package dev.glint.error;

/** Errors about Parquet files. */
public final class ParquetErrors {
  private ParquetErrors() {}

  public static SqlError notParquet(String path, String reason) {
    return SqlError.execution(
        "FAILED_READ_FILE.CANNOT_READ_FILE_FOOTER",
        "KD001",
        path + " is not a whole Parquet file: " + reason + ".");
  }

  public static SqlError illegalType(String path, String column, String type) {
    return SqlError.analysis(
        "PARQUET_TYPE_ILLEGAL",
        "42846",
        "The column `%s` of %s is of type %s, which Glint cannot hold. Give a schema without it."
            .formatted(column, path, type));
  }

  public static SqlError typeMismatch(String path, String column, String stored, String wanted) {
    return SqlError.execution(
        "FAILED_READ_FILE.PARQUET_COLUMN_DATA_TYPE_MISMATCH",
        "KD001",
        "The column `%s` of %s holds %s, which cannot be read as %s."
            .formatted(column, path, stored, wanted));
  }

  public static SqlError ambiguousColumn(String path, String column) {
    return SqlError.execution(
        "COLUMN_ALREADY_EXISTS",
        "42711",
        path + " has more than one column that the name `" + column + "` matches.");
  }

  public static SqlError cannotMerge(String path, String column, String before, String found) {
    return SqlError.execution(
        "CANNOT_MERGE_SCHEMAS",
        "42KD9",
        "The column `%s` is %s in %s, but %s in the files before it."
            .formatted(column, found, path, before));
  }

  public static SqlError duplicateColumn(String name) {
    return SqlError.analysis(
        "COLUMN_ALREADY_EXISTS",
        "42711",
        "A Parquet file cannot hold two fields named `" + name + "`.");
  }

  public static SqlError emptySchema() {
    return SqlError.analysis(
        "EMPTY_SCHEMA_NOT_SUPPORTED_FOR_DATASOURCE",
        "0A000",
        "Parquet cannot hold a table or a struct that has no fields.");
  }
}
