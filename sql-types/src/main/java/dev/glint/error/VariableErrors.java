package dev.glint.error;

/** Errors about variables, IDENTIFIER and EXECUTE IMMEDIATE. */
public final class VariableErrors {
  private VariableErrors() {}

  public static SqlError exists(String name) {
    return SqlError.analysis(
        "VARIABLE_ALREADY_EXISTS", "42723", "There is a variable `" + name + "` already.");
  }

  public static SqlError notFound(String name) {
    return SqlError.analysis(
        "VARIABLE_NOT_FOUND", "42883", "There is no variable `" + name + "` to drop.");
  }

  public static SqlError unresolved(String name) {
    return SqlError.analysis(
        "UNRESOLVED_VARIABLE",
        "42883",
        "There is no variable `"
            + name
            + "`. Its name may follow `session.` or the label of its block.");
  }

  public static SqlError declaredTwice(String name) {
    return SqlError.analysis(
        "DUPLICATE_VARIABLE_NAME_INSIDE_DECLARE",
        "42734",
        "This DECLARE names `" + name + "` twice.");
  }

  public static SqlError assignedTwice(String name) {
    return SqlError.analysis(
        "DUPLICATE_ASSIGNMENTS", "42701", "The variable `" + name + "` is given two values.");
  }

  public static SqlError arity(int variables, int values) {
    return SqlError.analysis(
        "ASSIGNMENT_ARITY_MISMATCH",
        "42802",
        "The number of variables, " + variables + ", is not that of the values, " + values + ".");
  }

  public static SqlError severalRows() {
    return SqlError.execution(
        "ROW_SUBQUERY_TOO_MANY_ROWS",
        "21000",
        "A query that sets variables gave more than one row.");
  }

  public static SqlError subqueryInDefault() {
    return SqlError.analysis(
        "INVALID_DEFAULT_VALUE.SUBQUERY_EXPRESSION",
        "42623",
        "The default of a variable cannot read rows. Declare it, and then set it.");
  }

  public static SqlError defaultInExpression() {
    return SqlError.analysis(
        "DEFAULT_PLACEMENT_INVALID",
        "42608",
        "DEFAULT is a whole value, and cannot be part of an expression.");
  }

  public static SqlError setAsSetting(String name) {
    return SqlError.analysis(
        "UNSUPPORTED_FEATURE.SET_VARIABLE_USING_SET",
        "0A000",
        "`" + name + "` is a variable. Change it with SET VAR.");
  }

  public static SqlError identifierNotText(String kind) {
    return SqlError.analysis(
        "NOT_A_CONSTANT_STRING." + kind, "42601", "IDENTIFIER takes a string that is not NULL.");
  }

  public static SqlError identifierTooLong(String name) {
    return SqlError.parse(
        "IDENTIFIER_TOO_MANY_NAME_PARTS",
        "42601",
        "Only a name of one part can stand here, and `" + name + "` has several.");
  }

  public static SqlError statementNotText(String type) {
    return SqlError.analysis(
        "INVALID_EXPR_TYPE_FOR_QUERY_EXECUTE_IMMEDIATE",
        "42K09",
        "EXECUTE IMMEDIATE takes a STRING, not " + type + ".");
  }

  public static SqlError statementNull() {
    return SqlError.analysis(
        "NULL_QUERY_STRING_EXECUTE_IMMEDIATE", "22004", "The text of EXECUTE IMMEDIATE is NULL.");
  }

  public static SqlError argumentReadsRows() {
    return SqlError.analysis(
        "UNSUPPORTED_EXPR_FOR_PARAMETER",
        "42K0E",
        "This value cannot read rows. Put it in a variable first.");
  }

  public static SqlError argumentNamedTwice(String name) {
    return SqlError.parse(
        "EXEC_IMMEDIATE_DUPLICATE_ARGUMENT_ALIASES", "42701", "USING names `" + name + "` twice.");
  }

  public static SqlError unnamedArgument() {
    return SqlError.analysis(
        "ALL_PARAMETERS_MUST_BE_NAMED",
        "07001",
        "The statement has named parameters, so each value of USING needs AS and a name.");
  }

  public static SqlError intoWithoutQuery() {
    return SqlError.analysis("INVALID_STATEMENT_FOR_EXECUTE_INTO", "07501", "INTO needs a query.");
  }

  public static SqlError scriptInExecute() {
    return SqlError.analysis(
        "SQL_SCRIPT_IN_EXECUTE_IMMEDIATE",
        "07501",
        "EXECUTE IMMEDIATE runs one statement, and no script.");
  }
}
