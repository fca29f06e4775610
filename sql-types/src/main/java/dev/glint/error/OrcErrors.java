package dev.glint.error;

/** Errors about ORC files. */
public final class OrcErrors {
  private OrcErrors() {}

  public static SqlError illegalType(String path, String column, String type) {
    return SqlError.analysis(
        "UNSUPPORTED_DATATYPE",
        "0A000",
        "The column `%s` of %s is of ORC's type %s, which Glint cannot hold. Give a schema without it."
            .formatted(column, path, type));
  }

  public static SqlError typeMismatch(String path, String column, String stored, String wanted) {
    return FileErrors.columnTypeMismatch("ORC", path, column, stored, wanted);
  }

  public static SqlError lastSecondOf1969(String column) {
    return SqlError.execution(
        "DATETIME_OVERFLOW",
        "22008",
        "The column `%s` has a timestamp within the last second of 1969 in UTC, which every reader of ORC takes for one a second later. Write it as TIMESTAMP_NTZ, or in another format."
            .formatted(column));
  }
}
