package dev.glint.error;

import dev.glint.sql.types.DataType;

/** Errors in the use of GROUP BY, aggregates, windows and generators. */
public final class GroupingErrors {
  private GroupingErrors() {}

  public static SqlError notGrouped(String column) {
    return SqlError.analysis(
        "MISSING_AGGREGATION",
        "42803",
        NameErrors.quoted(column)
            + " may differ within a group. Add it to GROUP BY, or put it in an aggregate such as any_value.");
  }

  public static SqlError missingGroupBy(String column) {
    return SqlError.analysis(
        "MISSING_GROUP_BY",
        "42803",
        "The query aggregates all rows, so it cannot also give "
            + NameErrors.quoted(column)
            + ". Add a GROUP BY, or an OVER clause.");
  }

  /** {@code clause} is GROUP or ORDER. */
  public static SqlError positionOutOfRange(String clause, int position, int items) {
    return SqlError.analysis(
        clause + "_BY_POS_OUT_OF_RANGE",
        "42805",
        clause
            + " BY "
            + position
            + " is not a position in the select list, which runs from 1 to "
            + items
            + ".");
  }

  public static SqlError positionOfAggregate(int position) {
    return SqlError.analysis(
        "GROUP_BY_POS_AGGREGATE", "42903", "GROUP BY " + position + " points at an aggregate.");
  }

  public static SqlError positionWithStar() {
    return SqlError.analysis(
        "STAR_GROUP_BY_POS",
        "0A000",
        "GROUP BY cannot count positions in a select list that has *.");
  }

  public static SqlError aggregateInKey() {
    return SqlError.analysis("GROUP_BY_AGGREGATE", "42903", "GROUP BY cannot hold an aggregate.");
  }

  public static SqlError cannotInferKeys() {
    return SqlError.analysis(
        "UNRESOLVED_ALL_IN_GROUP_BY",
        "42803",
        "GROUP BY ALL finds no keys, since every item holds an aggregate. List the keys.");
  }

  public static SqlError nestedAggregate() {
    return SqlError.analysis(
        "NESTED_AGGREGATE_FUNCTION",
        "42607",
        "An aggregate cannot take another as its argument. Compute the inner one in a subquery.");
  }

  public static SqlError nondeterministicArgument(String function) {
    return SqlError.analysis(
        "AGGREGATE_FUNCTION_WITH_NONDETERMINISTIC_EXPRESSION",
        "42845",
        "The argument of "
            + NameErrors.quoted(function)
            + " is not deterministic. Compute it in a subquery.");
  }

  /** {@code subclass} is Spark's name for the fault, and {@code fault} completes the sentence. */
  public static SqlError invalidFilter(String subclass, String fault) {
    return SqlError.analysis(
        "INVALID_AGGREGATE_FILTER." + subclass,
        "42903",
        "The FILTER of an aggregate " + fault + ".");
  }

  /** {@code place} is Spark's name for where the alias was used. */
  public static SqlError misplacedLateralAlias(String place, String where) {
    return SqlError.analysis(
        "UNSUPPORTED_FEATURE.LATERAL_COLUMN_ALIAS_IN_" + place,
        "0A000",
        "The alias of an earlier item cannot be used " + where + ".");
  }

  public static SqlError groupingWithoutSets() {
    return SqlError.analysis(
        "UNSUPPORTED_GROUPING_EXPRESSION",
        "42K0E",
        "grouping and grouping_id need GROUPING SETS, CUBE or ROLLUP.");
  }

  public static SqlError groupingOfNonKey() {
    return SqlError.analysis(
        "GROUPING_COLUMN_MISMATCH",
        "42803",
        "The argument of grouping must be one of the grouping keys.");
  }

  public static SqlError groupingIdOfOtherKeys() {
    return SqlError.analysis(
        "GROUPING_ID_COLUMN_MISMATCH",
        "42803",
        "The arguments of grouping_id must be all the grouping keys, in their order.");
  }

  public static SqlError tooManyKeys(int most) {
    return SqlError.analysis(
        "GROUPING_SIZE_LIMIT_EXCEEDED",
        "54000",
        "Grouping sets can have at most " + most + " keys.");
  }

  public static SqlError subqueryNotGrouped(String column) {
    return SqlError.analysis(
        "SCALAR_SUBQUERY_IS_IN_GROUP_BY_OR_AGGREGATE_FUNCTION",
        "0A000",
        "A subquery reads "
            + NameErrors.quoted(column)
            + ", which may differ within a group. Add that to GROUP BY, or put the subquery in an aggregate.");
  }

  public static SqlError lambdaParameterInAggregate(String function) {
    return misplaced("the parameter of a lambda around it", NameErrors.quoted(function));
  }

  public static SqlError partitionNotOrderable(DataType type) {
    return SqlError.analysis(
        "EXPRESSION_TYPE_IS_NOT_ORDERABLE",
        "42822",
        "A window cannot be partitioned by values of type " + type.sql() + ".");
  }

  public static SqlError frameOffsetNotConstant() {
    return SqlError.parse(
        "INVALID_SQL_SYNTAX.INVALID_WINDOW_FRAME_BOUND",
        "42000",
        "The offset of a frame must be a constant.");
  }

  public static SqlError aggregateInWhere() {
    return SqlError.analysis(
        "INVALID_WHERE_CONDITION", "42903", "WHERE cannot hold an aggregate. Use HAVING.");
  }

  /** {@code what} is a phrase such as "an aggregate". */
  public static SqlError misplaced(String what, String clause) {
    return SqlError.analysis(
        "UNSUPPORTED_EXPR_FOR_OPERATOR", "42K0E", clause + " cannot hold " + what + ".");
  }

  public static SqlError windowInCondition(String clause) {
    return SqlError.analysis(
        "WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE",
        "42601",
        clause + " cannot hold a window function. Use QUALIFY, or a subquery.");
  }

  public static SqlError windowInAggregate() {
    return SqlError.analysis(
        "NESTED_AGGREGATE_FUNCTION",
        "42607",
        "An aggregate cannot take a window function as its argument. Compute that in a subquery.");
  }

  public static SqlError windowFunctionWithoutOver(String function) {
    return SqlError.analysis(
        "WINDOW_FUNCTION_WITHOUT_OVER_CLAUSE",
        "42601",
        NameErrors.quoted(function) + " needs an OVER clause.");
  }

  public static SqlError notWindowFunction(String expression) {
    return SqlError.analysis(
        "UNSUPPORTED_EXPR_FOR_WINDOW",
        "42P20",
        "OVER must follow an aggregate or a window function, not " + expression + ".");
  }

  public static SqlError windowNotOrdered(String function) {
    return SqlError.analysis(
        "WINDOW_FUNCTION_FRAME_NOT_ORDERED",
        "42601",
        "The window of " + NameErrors.quoted(function) + " needs an ORDER BY.");
  }

  public static SqlError frameNotTaken(String function) {
    return SqlError.analysis(
        "WINDOW_FUNCTION_AND_FRAME_MISMATCH",
        "42K0E",
        NameErrors.quoted(function) + " cannot be computed over this frame.");
  }

  public static SqlError distinctInWindow() {
    return SqlError.analysis(
        "DISTINCT_WINDOW_FUNCTION_UNSUPPORTED",
        "0A000",
        "An aggregate over a window cannot be DISTINCT.");
  }

  public static SqlError qualifyWithoutWindow() {
    return SqlError.analysis(
        "QUALIFY_REQUIRES_WINDOW_FUNCTION",
        "42903",
        "QUALIFY needs a window function, in itself or in the select list.");
  }

  public static SqlError aggregateInQualify() {
    return SqlError.analysis(
        "QUALIFY_AGGREGATE_NOT_ALLOWED",
        "42903",
        "QUALIFY cannot hold an aggregate. Use HAVING, or the aggregate's alias.");
  }

  public static SqlError severalTimeWindows() {
    return SqlError.analysis(
        "MULTIPLE_TIME_WINDOWS", "42K0E", "One SELECT can have only one time window.");
  }

  public static SqlError nestedGenerator() {
    return SqlError.analysis(
        "UNSUPPORTED_GENERATOR.NESTED_IN_EXPRESSIONS",
        "42K0E",
        "A generator such as explode must be a whole item, not part of an expression.");
  }

  public static SqlError generatorOutsideSelect(String clause) {
    return SqlError.analysis(
        "UNSUPPORTED_GENERATOR.OUTSIDE_SELECT",
        "42K0E",
        clause + " cannot hold a generator such as explode.");
  }

  public static SqlError notGenerator(String expression) {
    return SqlError.analysis(
        "UNSUPPORTED_GENERATOR.NOT_GENERATOR",
        "42K0E",
        expression + " is not a generator such as explode.");
  }

  public static SqlError severalAliases(String expression) {
    return SqlError.analysis(
        "MULTI_ALIAS_WITHOUT_GENERATOR",
        "42K0E",
        "Only a generator takes several names, and " + expression + " is none.");
  }

  public static SqlError generatorAliasCount(int columns, int aliases) {
    return SqlError.analysis(
        "UDTF_ALIAS_NUMBER_MISMATCH",
        "42802",
        "The generator gives " + columns + " columns, but AS names " + aliases + ".");
  }
}
