package dev.glint.error;

/** Errors of VARIANT values and of paths into them. */
public final class VariantErrors {
  private static final String INVALID_VALUE = "22023";
  private static final int MAX_CHARACTERS_SHOWN = 200;

  private VariantErrors() {}

  public static SqlError malformed(String reason) {
    return SqlError.execution(
        "MALFORMED_VARIANT", INVALID_VALUE, "A VARIANT is damaged: " + reason + ".");
  }

  public static SqlError unknownPrimitive(int id) {
    return SqlError.execution(
        "UNKNOWN_PRIMITIVE_TYPE_IN_VARIANT",
        INVALID_VALUE,
        "A VARIANT holds a value of the unknown type " + id + ".");
  }

  /** Whether an error says that a VARIANT's bytes cannot be read. */
  public static boolean isDamage(SqlError error) {
    return error.condition().equals("MALFORMED_VARIANT")
        || error.condition().equals("UNKNOWN_PRIMITIVE_TYPE_IN_VARIANT");
  }

  /** Whether an error says that a value or a change has no form in a VARIANT. */
  public static boolean isRefusal(SqlError error) {
    return error.condition().startsWith("VARIANT_");
  }

  public static SqlError pathIntoOtherType(String type) {
    return SqlError.analysis(
        "COLUMN_IS_NOT_VARIANT_TYPE",
        "42846",
        "A path after a colon needs a VARIANT, not " + type + ". Use parse_json for JSON text.");
  }

  public static SqlError tooLarge(int maxBytes) {
    return SqlError.execution(
        "VARIANT_SIZE_LIMIT",
        INVALID_VALUE,
        "A VARIANT cannot be larger than " + (maxBytes >> 20) + " MiB.");
  }

  public static SqlError duplicateKey(String key) {
    return SqlError.execution(
        "VARIANT_DUPLICATE_KEY",
        INVALID_VALUE,
        "An object in a VARIANT cannot have the key `" + abridged(key) + "` twice.");
  }

  public static SqlError invalidCast(String json, String type) {
    return SqlError.execution(
        "INVALID_VARIANT_CAST",
        INVALID_VALUE,
        "The VARIANT "
            + abridged(json)
            + " cannot be cast to "
            + type
            + ". Use try_variant_get or try_cast to get NULL instead.");
  }

  public static SqlError invalidPath(String function, String path, boolean edits) {
    return SqlError.execution(
        edits ? "INVALID_VARIANT_PATH" : "INVALID_VARIANT_GET_PATH",
        INVALID_VALUE,
        "'"
            + abridged(path)
            + "' is no path for `"
            + function
            + "`. Write `$` and then steps such as `.name`, `['name']` and `[0]`.");
  }

  public static SqlError pathMismatch(String function, String path) {
    return SqlError.execution(
        "VARIANT_PATH_TYPE_MISMATCH",
        INVALID_VALUE,
        "`"
            + function
            + "` cannot follow '"
            + abridged(path)
            + "': a value on the way is not the object or the array that it asks for.");
  }

  public static SqlError invalidSingleColumn(String name, String schema) {
    return SqlError.analysis(
        "INVALID_SINGLE_VARIANT_COLUMN",
        "42613",
        "With the option singleVariantColumn, the schema must be one VARIANT column `"
            + name
            + "`, and at most a column for malformed records; it is "
            + schema
            + ".");
  }

  public static SqlError notGroupable(String type) {
    return SqlError.analysis(
        "GROUP_EXPRESSION_TYPE_IS_NOT_ORDERABLE",
        "42822",
        "Rows cannot be grouped by a value of the type "
            + type
            + ". Cast the VARIANT to another type.");
  }

  public static SqlError inSetOperation(String column) {
    return SqlError.analysis(
        "UNSUPPORTED_FEATURE.SET_OPERATION_ON_VARIANT_TYPE",
        "0A000",
        "Rows cannot be told apart by "
            + column
            + ", which holds a VARIANT. Cast it to another type.");
  }

  public static SqlError inPartitioning() {
    return SqlError.analysis(
        "UNSUPPORTED_FEATURE.PARTITION_BY_VARIANT",
        "0A000",
        "Rows cannot be partitioned by a VARIANT. Cast it to another type.");
  }

  private static String abridged(String text) {
    return text.length() <= MAX_CHARACTERS_SHOWN
        ? text
        : text.substring(0, MAX_CHARACTERS_SHOWN) + "...";
  }
}
