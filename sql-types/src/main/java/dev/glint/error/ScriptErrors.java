package dev.glint.error;

/** Errors in the blocks, labels, handlers and cursors of scripts. */
public final class ScriptErrors {
  private ScriptErrors() {}

  public static SqlError misplacedVariable(String kind) {
    return SqlError.parse(
        "INVALID_VARIABLE_DECLARATION." + kind,
        "42K0M",
        "Variables are declared at the start of a BEGIN block, before its cursors and handlers.");
  }

  public static SqlError replacedLocal() {
    return SqlError.analysis(
        "INVALID_VARIABLE_DECLARATION.REPLACE_LOCAL_VARIABLE",
        "42K0M",
        "A variable of a script cannot be declared with OR REPLACE.");
  }

  public static SqlError qualifiedLocal(String name) {
    return SqlError.analysis(
        "INVALID_VARIABLE_DECLARATION.QUALIFIED_LOCAL_VARIABLE",
        "42K0M",
        "A variable of a script has a name of one part, not `" + name + "`.");
  }

  public static SqlError dropInScript() {
    return SqlError.analysis(
        "UNSUPPORTED_FEATURE.SQL_SCRIPTING_DROP_TEMPORARY_VARIABLE",
        "0A000",
        "A script drops a session's variable only through EXECUTE IMMEDIATE.");
  }

  public static SqlError notBoolean(String type) {
    return SqlError.analysis(
        "INVALID_BOOLEAN_STATEMENT", "22546", "A condition is a BOOLEAN, not " + type + ".");
  }

  public static SqlError unknownLabel(String label) {
    return SqlError.parse(
        "INVALID_LABEL_USAGE.DOES_NOT_EXIST",
        "42K0L",
        "No block or loop around this statement has the label `" + label + "`.");
  }

  public static SqlError iterateOfBlock(String label) {
    return SqlError.parse(
        "INVALID_LABEL_USAGE.ITERATE_IN_COMPOUND",
        "42K0L",
        "ITERATE needs a loop, and `" + label + "` is a block.");
  }

  public static SqlError otherEndLabel(String begin, String end) {
    return SqlError.parse(
        "LABELS_MISMATCH", "42K0L", "This ends `" + begin + "`, not `" + end + "`.");
  }

  public static SqlError endLabelAlone(String label) {
    return SqlError.parse(
        "END_LABEL_WITHOUT_BEGIN_LABEL",
        "42K0L",
        "What ends here did not begin with the label `" + label + "`.");
  }

  public static SqlError labelExists(String label) {
    return SqlError.parse(
        "LABEL_OR_FOR_VARIABLE_ALREADY_EXISTS",
        "42K0L",
        "The name `" + label + "` is that of an enclosing block, loop or row.");
  }

  public static SqlError labelForbidden(String label) {
    return SqlError.parse(
        "LABEL_OR_FOR_VARIABLE_NAME_FORBIDDEN",
        "42K0L",
        "The name `" + label + "` is kept for the qualifiers of variables.");
  }

  public static SqlError invalidState(String state) {
    return SqlError.parse(
        "INVALID_SQLSTATE",
        "428B3",
        "'"
            + state
            + "' is no SQLSTATE of an error: five letters or digits that do not start with 00, 01 or XX.");
  }

  public static SqlError invalidCondition(String kind, String detail) {
    return SqlError.parse("INVALID_ERROR_CONDITION_DECLARATION." + kind, "42K0R", detail);
  }

  public static SqlError conditionExists(String name) {
    return SqlError.parse(
        "DUPLICATE_CONDITION_IN_SCOPE",
        "42734",
        "This block declares the condition `" + name + "` twice.");
  }

  public static SqlError invalidHandler(String kind, String detail) {
    return SqlError.parse("INVALID_HANDLER_DECLARATION." + kind, "42K0Q", detail);
  }

  public static SqlError handlerExists(String kind, String condition) {
    return SqlError.parse(
        "DUPLICATE_EXCEPTION_HANDLER." + kind,
        "42734",
        "This block has a handler for " + condition + " already.");
  }

  public static SqlError misplacedCursor() {
    return SqlError.parse(
        "INVALID_CURSOR_DECLARATION",
        "42601",
        "Cursors are declared at the start of a BEGIN block, after its variables and before its handlers.");
  }

  public static SqlError cursorOutsideScript() {
    return SqlError.analysis(
        "CURSOR_OUTSIDE_SCRIPT", "0A000", "Cursors exist only between BEGIN and END.");
  }

  public static SqlError cursorExists(String name) {
    return SqlError.analysis(
        "CURSOR_ALREADY_EXISTS", "42723", "This block has a cursor `" + name + "` already.");
  }

  public static SqlError noSuchCursor(String name) {
    return SqlError.analysis("CURSOR_NOT_FOUND", "42883", "There is no cursor `" + name + "`.");
  }

  public static SqlError cursorOpen(String name) {
    return SqlError.analysis(
        "CURSOR_ALREADY_OPEN", "24502", "The cursor `" + name + "` is open already.");
  }

  public static SqlError cursorClosed(String name) {
    return SqlError.analysis("CURSOR_NOT_OPEN", "24501", "The cursor `" + name + "` is not open.");
  }

  public static SqlError noMoreRows(String name) {
    return SqlError.execution(
        "CURSOR_NO_MORE_ROWS", "02000", "The cursor `" + name + "` has no more rows.");
  }
}
