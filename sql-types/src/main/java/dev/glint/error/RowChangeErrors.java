package dev.glint.error;

/** Errors of MERGE, UPDATE and DELETE. */
public final class RowChangeErrors {
  private RowChangeErrors() {}

  public static SqlError withoutClause() {
    return SqlError.parse("MERGE_WITHOUT_WHEN", "42601", "A MERGE needs a WHEN clause.");
  }

  public static SqlError withoutAction() {
    return SqlError.analysis(
        "NO_MERGE_ACTION_SPECIFIED", "42K0E", "A merge needs a clause, such as whenMatched().");
  }

  /** {@code kind} is the words after WHEN. */
  public static SqlError unreachableClause(String kind) {
    String name = kind.equals("NOT MATCHED") ? "NOT_MATCHED_BY_TARGET" : kind.replace(' ', '_');
    return SqlError.parse(
        "NON_LAST_" + name + "_CLAUSE_OMIT_CONDITION",
        "42613",
        "Only the last WHEN " + kind + " clause may go without a condition.");
  }

  public static SqlError columnAliases() {
    return SqlError.parse(
        "COLUMN_ALIASES_NOT_ALLOWED",
        "42601",
        "The alias of a table that is changed cannot rename its columns.");
  }

  public static SqlError valueCount(int columns, int values) {
    return SqlError.parse(
        "MERGE_INSERT_VALUE_COUNT_MISMATCH",
        "21S01",
        "The INSERT names " + columns + " columns, but gives " + values + " values.");
  }

  public static SqlError invalidAssignment(String detail) {
    return SqlError.analysis(
        "DATATYPE_MISMATCH.INVALID_ROW_LEVEL_OPERATION_ASSIGNMENTS", "42K09", detail);
  }

  public static SqlError randomCondition(String operation, String condition) {
    boolean merge = operation.equals("MERGE");
    return SqlError.analysis(
        merge
            ? "UNSUPPORTED_MERGE_CONDITION.NON_DETERMINISTIC"
            : "INVALID_NON_DETERMINISTIC_EXPRESSIONS",
        "42K0E",
        "A condition of " + operation + " must be deterministic, and " + condition + " is not.");
  }

  public static SqlError matchedTwice(String table) {
    return SqlError.execution(
        "MERGE_CARDINALITY_VIOLATION",
        "23K01",
        "A row of "
            + table
            + " matches several rows of the source, so it is unclear how to change it. Leave one"
            + " source row for each.");
  }

  public static SqlError unchangeable(String table, String operation) {
    return SqlError.analysis(
        "UNSUPPORTED_FEATURE.TABLE_OPERATION",
        "0A000",
        operation
            + " cannot change "
            + table
            + ", whose rows lie in a plain folder or another database. Overwrite it, or copy it"
            + " to a managed table.");
  }
}
