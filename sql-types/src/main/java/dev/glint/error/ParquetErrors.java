package dev.glint.error;

import java.util.List;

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
    return FileErrors.columnTypeMismatch("PARQUET", path, column, stored, wanted);
  }

  public static SqlError ambiguousColumn(String path, String column) {
    return SqlError.execution(
        "COLUMN_ALREADY_EXISTS",
        "42711",
        path + " has more than one column that the name `" + column + "` matches.");
  }

  public static SqlError ambiguousFieldId(String path, int id, List<String> names) {
    return FileErrors.unreadable(
        path, "the field id " + id, "the fields " + names + " all have it");
  }

  public static SqlError noFieldIds(String path) {
    return FileErrors.unreadable(
        path,
        "the fields",
        "the schema finds them by id, and the file has no ids. Remove the ids from the schema, or"
            + " set spark.sql.parquet.fieldId.read.ignoreMissing to true to read NULLs");
  }

  public static SqlError invalidFieldId(String field, String key) {
    return FileErrors.invalidOption(key, "that of `" + field + "`", "a 32-bit integer");
  }

  public static SqlError ancientValue(String column, String setting) {
    return SqlError.execution(
        "INCONSISTENT_BEHAVIOR_CROSS_VERSION.WRITE_ANCIENT_DATETIME",
        "42K0B",
        "The column `%s` has a value so old that its calendar matters. Set %s to LEGACY for Spark 2 and Hive, or to CORRECTED."
            .formatted(column, setting));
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
