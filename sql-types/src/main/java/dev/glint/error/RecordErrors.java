package dev.glint.error;

/** Errors in reading and writing JSON, CSV and XML text, and in the schemas and options for it. */
public final class RecordErrors {
  private static final int SHOWN_CHARACTERS = 200;

  private RecordErrors() {}

  public static SqlError malformed(String record, String reason) {
    String shown =
        record.length() > SHOWN_CHARACTERS ? record.substring(0, SHOWN_CHARACTERS) + "..." : record;
    return SqlError.execution(
        "MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION",
        "22023",
        "Cannot read the record " + shown + ": " + reason + ".");
  }

  public static SqlError cannotDrop(String function) {
    return SqlError.analysis(
        "PARSE_MODE_UNSUPPORTED",
        "42601",
        "`" + function + "` cannot drop rows. Its mode must be PERMISSIVE or FAILFAST.");
  }

  public static SqlError corruptColumnType(String column, String type) {
    return SqlError.analysis(
        "INVALID_CORRUPT_RECORD_TYPE",
        "42804",
        "The column `"
            + column
            + "` receives malformed records, and must be STRING, not "
            + type
            + ".");
  }

  /** A schema argument that cannot be used; {@code subclass} is Spark's name for the fault. */
  public static SqlError invalidSchema(String subclass, String function, String wanted) {
    return SqlError.analysis(
        "INVALID_SCHEMA." + subclass,
        "42K07",
        "The schema of `" + function + "` must be " + wanted + ".");
  }

  public static SqlError optionsNotAMap(String subclass, String function) {
    return SqlError.analysis(
        "INVALID_OPTIONS." + subclass,
        "42K06",
        "The options of `"
            + function
            + "` must be a constant map of strings, such as map('mode', 'FAILFAST').");
  }

  public static SqlError lengthInSchema(String function) {
    return SqlError.analysis(
        "UNSUPPORTED_CHAR_OR_VARCHAR_AS_STRING",
        "0A000",
        "The schema of `" + function + "` cannot hold CHAR or VARCHAR. Use STRING.");
  }

  public static SqlError notInCsv(String type) {
    return SqlError.analysis(
        "UNSUPPORTED_DATATYPE", "0A000", "A CSV field cannot be read as " + type + ".");
  }

  public static SqlError notInXml(String what) {
    return SqlError.execution("CANNOT_WRITE_XML", "22023", "XML cannot hold " + what + ".");
  }

  public static SqlError ambiguousXmlField(String name) {
    return SqlError.execution(
        "COLUMN_ALREADY_EXISTS",
        "42711",
        "The schema for XML has two fields called `"
            + name
            + "`. Rename one, or set spark.sql.caseSensitive if they differ in case.");
  }

  public static SqlError rowTagMissing() {
    return SqlError.analysis(
        "XML_ROW_TAG_MISSING",
        "42KDF",
        "Reading XML files needs the option rowTag: the name of the element that is a row.");
  }

  public static SqlError invalidXpath(String path, String reason) {
    return SqlError.execution(
        "INVALID_PARAMETER_VALUE.XPATH",
        "22023",
        "Cannot use the XPath " + path + ": " + reason + ".");
  }
}
