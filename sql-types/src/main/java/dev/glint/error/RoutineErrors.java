package dev.glint.error;

import java.util.List;

/** Errors in making and calling functions that are written in SQL. */
public final class RoutineErrors {
  private RoutineErrors() {}

  public static SqlError exists(String name) {
    return SqlError.analysis(
        "ROUTINE_ALREADY_EXISTS", "42723", "There is a function `" + name + "` already.");
  }

  public static SqlError qualifiedTemporary(String name) {
    return SqlError.parse(
        "INVALID_TEMP_OBJ_QUALIFIER",
        "42602",
        "A temporary function is in no database, so it cannot be called `" + name + "`.");
  }

  public static SqlError dropTemporary(String name) {
    return SqlError.analysis(
        "EXPECT_PERSISTENT_FUNCTION_NOT_TEMP",
        "42809",
        "`" + name + "` is temporary. Use DROP TEMPORARY FUNCTION.");
  }

  public static SqlError duplicateParameter(String name) {
    return SqlError.analysis(
        "DUPLICATE_ROUTINE_PARAMETER_NAMES", "42734", "Two parameters are called `" + name + "`.");
  }

  public static SqlError duplicateColumn(String name) {
    return SqlError.analysis(
        "DUPLICATE_ROUTINE_RETURNS_COLUMNS",
        "42711",
        "Two columns of the result are called `" + name + "`.");
  }

  public static SqlError invalid(String kind, String detail) {
    return SqlError.analysis("USER_DEFINED_FUNCTIONS." + kind, "42601", detail);
  }

  public static SqlError boundedText() {
    return SqlError.analysis(
        "UNSUPPORTED_CHAR_OR_VARCHAR_AS_STRING",
        "0A000",
        "A function takes and gives STRING, not CHAR or VARCHAR.");
  }

  public static SqlError readsData() {
    return SqlError.analysis(
        "INVALID_SQL_FUNCTION_DATA_ACCESS",
        "42K0E",
        "This function reads a table. Declare it with READS SQL DATA, not CONTAINS SQL.");
  }

  public static SqlError cyclic(List<String> path) {
    return SqlError.analysis(
        "CYCLIC_FUNCTION_REFERENCE",
        "42887",
        "A function cannot call itself: " + String.join(" -> ", path) + ".");
  }

  public static SqlError usesTemporary(String name, String kind, String used) {
    return SqlError.analysis(
        "INVALID_TEMP_OBJ_REFERENCE",
        "42K0F",
        "The stored function `" + name + "` cannot use the temporary " + kind + " `" + used + "`.");
  }

  public static SqlError notScalar(String name) {
    return SqlError.analysis(
        "NOT_A_SCALAR_FUNCTION", "42887", "`" + name + "` gives a table. Call it in FROM.");
  }

  public static SqlError tableArgument(String name) {
    return SqlError.analysis(
        "TABLE_VALUED_ARGUMENTS_NOT_YET_IMPLEMENTED_FOR_SQL_FUNCTIONS",
        "0A000",
        "`" + name + "` is written in SQL, and takes no table.");
  }

  public static SqlError misplaced(String name, String place) {
    return SqlError.analysis(
        "UNSUPPORTED_SQL_UDF_USAGE",
        "0A000",
        "The function `" + name + "` cannot be used " + place + ".");
  }
}
