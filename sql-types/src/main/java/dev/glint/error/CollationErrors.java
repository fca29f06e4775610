package dev.glint.error;

/** Errors of collations' names, and of strings whose collations do not agree. */
public final class CollationErrors {
  private CollationErrors() {}

  public static SqlError invalidName(String name) {
    return SqlError.analysis(
        "COLLATION_INVALID_NAME",
        "42704",
        "There is no collation "
            + NameErrors.quoted(name)
            + ". SELECT * FROM collations() lists them.");
  }

  public static SqlError nameNotText(String type) {
    return SqlError.analysis(
        "UNEXPECTED_INPUT_TYPE", "42K09", "The name of a collation is a STRING, not " + type + ".");
  }

  public static SqlError nameNotConstant() {
    return SqlError.analysis(
        "NON_FOLDABLE_ARGUMENT", "42K08", "The name of a collation must be a constant.");
  }

  public static SqlError explicitMismatch(String first, String second) {
    return SqlError.analysis(
        "COLLATION_MISMATCH.EXPLICIT",
        "42P21",
        "One operand has COLLATE "
            + first
            + " and another COLLATE "
            + second
            + ". Give them the same, or only one of them a COLLATE.");
  }

  public static SqlError indeterminate(String function) {
    return SqlError.analysis(
        "INDETERMINATE_COLLATION_IN_EXPRESSION",
        "42P22",
        NameErrors.quoted(function)
            + " is given strings of different collations. Choose one with COLLATE.");
  }

  public static SqlError indeterminateOrder() {
    return SqlError.analysis(
        "INDETERMINATE_COLLATION",
        "42P22",
        "A string that is made from strings of different collations cannot be compared. Choose one with COLLATE.");
  }

  public static SqlError indeterminateColumn(String column) {
    return SqlError.analysis(
        "INDETERMINATE_COLLATION_IN_SCHEMA",
        "42P22",
        "The column "
            + NameErrors.quoted(column)
            + " is made from strings of different collations. Choose one with COLLATE.");
  }
}
