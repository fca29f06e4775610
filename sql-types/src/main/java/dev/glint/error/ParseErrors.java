package dev.glint.error;

/** Errors in SQL text that show without knowing any table. */
public final class ParseErrors {
  private static final String SYNTAX = "42601";

  private ParseErrors() {}

  /** {@code near} is the offending text, or empty at the end; {@code advice} may be empty. */
  public static SqlError syntax(String near, String advice) {
    return SqlError.parse(
            "PARSE_SYNTAX_ERROR",
            SYNTAX,
            "Syntax error at "
                + (near.isEmpty() ? "the end of the input" : "'" + near + "'")
                + (advice.isEmpty() ? "." : ": " + advice + "."))
        .with("error", near.isEmpty() ? "end of input" : "'" + near + "'")
        .with("hint", advice.isEmpty() ? "" : ": " + advice);
  }

  public static SqlError emptyStatement() {
    return SqlError.parse("PARSE_EMPTY_STATEMENT", "42617", "There is no statement to run.");
  }

  public static SqlError unclosedComment() {
    return SqlError.parse(
        "UNCLOSED_BRACKETED_COMMENT", SYNTAX, "This comment has no closing */. Comments nest.");
  }

  /** Text that fits the grammar and breaks another rule, which {@code kind} names. */
  public static SqlError invalidSyntax(String kind, String detail) {
    return SqlError.parse("INVALID_SQL_SYNTAX." + kind, "42000", detail);
  }

  /** Something that Spark has and Glint does not; {@code feature} is a noun phrase. */
  public static SqlError unsupported(String feature) {
    return SqlError.parse(
        "UNSUPPORTED_FEATURE", "0A000", "Glint does not support " + feature + ".");
  }

  public static SqlError timePrecision(int precision) {
    return SqlError.parse(
        "UNSUPPORTED_TIME_PRECISION",
        "0A001",
        "A TIME has from 0 to 9 digits after the seconds' point, not " + precision + ".");
  }

  public static SqlError tooLarge(String what, String limit) {
    return SqlError.parse("LIMIT_EXCEEDED", "54001", what + " exceeds the limit of " + limit + ".");
  }

  public static SqlError bangForNot() {
    return SqlError.parse(
        "SYNTAX_DISCONTINUED.BANG_EQUALS_NOT", SYNTAX, "Write NOT here instead of '!'.");
  }

  public static SqlError invalidIdentifier(String name) {
    return SqlError.parse(
        "INVALID_IDENTIFIER",
        "42602",
        "A name may hold only ASCII letters, digits and underscores, unless it is quoted: `"
            + name
            + "`.");
  }

  public static SqlError invalidColumnName(String name) {
    return SqlError.analysis(
        "INVALID_ATTRIBUTE_NAME_SYNTAX",
        SYNTAX,
        "'"
            + name
            + "' is not a column name. Dots part names, and backticks enclose a whole part.");
  }

  public static SqlError numberOutOfRange(String number, String type) {
    return SqlError.parse(
        "INVALID_NUMERIC_LITERAL_RANGE", "22003", number + " does not fit in " + type + ".");
  }

  public static SqlError precisionTooLarge(long precision) {
    return SqlError.parse(
        "DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION",
        "22003",
        "A decimal has at most 38 digits, and this one has " + precision + ".");
  }

  public static SqlError scaleAbovePrecision(int precision, int scale) {
    return SqlError.parse(
        "DECIMAL_SCALE_EXCEEDS_PRECISION",
        "22003",
        "A decimal of " + precision + " digits cannot have " + scale + " after the point.");
  }

  public static SqlError invalidTypedLiteral(String type, String text) {
    return SqlError.parse(
        "INVALID_TYPED_LITERAL", "42604", "'" + text + "' is not a valid " + type + " literal.");
  }

  public static SqlError unsupportedTypedLiteral(String type) {
    return SqlError.parse(
        "UNSUPPORTED_TYPED_LITERAL",
        "0A000",
        "There are no literals of type "
            + type
            + ". The types are DATE, TIMESTAMP, TIMESTAMP_LTZ, TIMESTAMP_NTZ, INTERVAL and X.");
  }

  public static SqlError unknownType(String type) {
    return SqlError.parse("UNSUPPORTED_DATATYPE", "0A000", "There is no type " + type + ".");
  }

  public static SqlError missingLength(String type) {
    return SqlError.parse(
        "DATATYPE_MISSING_SIZE", "42K01", type + " needs a length, as in " + type + "(10).");
  }

  public static SqlError incompleteType(String type, String example) {
    return SqlError.parse(
        "INCOMPLETE_TYPE_DEFINITION." + type,
        "42K01",
        type + " needs the types of its parts, as in " + example + ".");
  }

  public static SqlError invalidEscape(String escape) {
    return SqlError.parse(
        "INVALID_ESC", "42604", "ESCAPE takes one character, not '" + escape + "'.");
  }

  public static SqlError quotedUnit(String function) {
    return SqlError.parse(
        "INVALID_PARAMETER_VALUE.DATETIME_UNIT",
        "22023",
        "The unit of " + function + " is a word without quotes, such as DAY or MINUTE.");
  }

  public static SqlError unknownWindow(String name) {
    return SqlError.analysis(
        "MISSING_WINDOW_SPECIFICATION", "42P20", "No WINDOW clause defines `" + name + "`.");
  }

  public static SqlError duplicateCommonTable(String name) {
    return SqlError.parse(
        "DUPLICATED_CTE_NAMES", "42602", "This WITH defines `" + name + "` more than once.");
  }

  public static SqlError duplicateClause(String clause) {
    return SqlError.parse("DUPLICATE_CLAUSES", "42614", clause + " appears more than once.");
  }

  public static SqlError duplicateKey(String key) {
    return SqlError.parse("DUPLICATE_KEY", "23505", "The key `" + key + "` appears twice.");
  }

  public static SqlError incompatibleJoinTypes(String first, String second) {
    return SqlError.parse(
        "INCOMPATIBLE_JOIN_TYPES",
        "42613",
        "A join cannot be both " + first + " and " + second + ".");
  }

  public static SqlError invalidLateralJoin(String type) {
    return SqlError.parse(
        "INVALID_LATERAL_JOIN_TYPE",
        "42613",
        "A LATERAL join is INNER, CROSS or LEFT; it cannot be " + type + ".");
  }

  public static SqlError unboundParameter(String name) {
    return SqlError.analysis(
        "UNBOUND_SQL_PARAMETER", "42P02", "The parameter " + name + " was given no value.");
  }

  public static SqlError mixedParameters() {
    return SqlError.parse(
        "INVALID_QUERY_MIXED_QUERY_PARAMETERS",
        "42613",
        "A statement has either named (:name) or positional (?) parameters, not both.");
  }

  public static SqlError identifierNotConstant() {
    return SqlError.analysis(
        "NOT_A_CONSTANT_STRING.NOT_CONSTANT",
        SYNTAX,
        "IDENTIFIER takes a constant, which may be computed from parameters and variables.");
  }

  public static SqlError invalidSet() {
    return SqlError.parse(
        "INVALID_SET_SYNTAX",
        "42000",
        "Write SET, SET key or SET key=value, with backticks around a key of unusual characters.");
  }

  public static SqlError invalidReset() {
    return SqlError.parse(
        "INVALID_RESET_COMMAND_FORMAT",
        "42000",
        "Write RESET or RESET key, with backticks around a key of unusual characters.");
  }
}
