package dev.glint.error;

import dev.glint.sql.types.DataType;
import java.util.List;

/** Errors in the clauses of a query. */
public final class QueryErrors {
  private QueryErrors() {}

  public static SqlError conditionNotBoolean(String clause, DataType type) {
    return CallErrors.mismatch(
        "FILTER_NOT_BOOLEAN",
        "The condition of " + clause + " must be BOOLEAN, not " + type.sql() + ".");
  }

  public static SqlError joinConditionNotBoolean(DataType type) {
    return SqlError.analysis(
        "JOIN_CONDITION_IS_NOT_BOOLEAN_TYPE",
        "42K0E",
        "The condition of a join must be BOOLEAN, not " + type.sql() + ".");
  }

  public static SqlError nondeterministicJoin() {
    return SqlError.analysis(
        "INVALID_NON_DETERMINISTIC_EXPRESSIONS",
        "42K0E",
        "The condition of a join must be deterministic.");
  }

  public static SqlError lateralJoinType(String type) {
    return SqlError.analysis(
        "INVALID_LATERAL_JOIN_TYPE",
        "42613",
        "A lateral join can be INNER, CROSS or LEFT, but not " + type + ".");
  }

  public static SqlError notOrderable(String clause, DataType type) {
    return CallErrors.mismatch(
        "INVALID_ORDERING_TYPE", clause + " cannot order values of type " + type.sql() + ".");
  }

  public static SqlError aliasCount(int columns, int aliases) {
    return SqlError.analysis(
        "ASSIGNMENT_ARITY_MISMATCH",
        "42802",
        "There are " + columns + " columns, but " + aliases + " names for them.");
  }

  public static SqlError tableFunctionAliasCount(String function, int columns, int aliases) {
    return SqlError.analysis(
        "NUM_TABLE_VALUE_ALIASES_MISMATCH",
        "42826",
        NameErrors.quoted(function)
            + " gives "
            + columns
            + " columns, but AS names "
            + aliases
            + ".");
  }

  /** {@code subclass} is Spark's name for the fault. */
  public static SqlError invalidValues(String subclass, String detail) {
    return SqlError.analysis("INVALID_INLINE_TABLE." + subclass, "42000", detail);
  }

  /** {@code subclass} is Spark's name for the fault, and {@code wanted} what the value must be. */
  public static SqlError invalidLimit(String subclass, String clause, String wanted) {
    return SqlError.analysis(
        "INVALID_LIMIT_LIKE_EXPRESSION." + subclass, "42K0E", clause + " must be " + wanted + ".");
  }

  public static SqlError limitAndOffsetTooLarge() {
    return SqlError.analysis(
        "SUM_OF_LIMIT_AND_OFFSET_EXCEEDS_MAX_INT",
        "22003",
        "LIMIT and OFFSET together must not exceed " + Integer.MAX_VALUE + ".");
  }

  public static SqlError columnCounts(String operator, int first, int other) {
    return SqlError.analysis(
        "NUM_COLUMNS_MISMATCH",
        "42826",
        "The inputs of "
            + operator
            + " must have the same number of columns, not "
            + first
            + " and "
            + other
            + ".");
  }

  /** {@code column} counts from 0. */
  public static SqlError columnTypes(String operator, int column, DataType first, DataType other) {
    return SqlError.analysis(
        "INCOMPATIBLE_COLUMN_TYPE",
        "42825",
        "Column "
            + (column + 1)
            + " of "
            + operator
            + " is "
            + first.sql()
            + " in one input and "
            + other.sql()
            + " in another, and no type holds both.");
  }

  public static SqlError mapInSetOperation(String operator, String column) {
    return SqlError.analysis(
        "UNSUPPORTED_FEATURE.SET_OPERATION_ON_MAP_TYPE",
        "0A000",
        operator + " cannot compare the maps in " + NameErrors.quoted(column) + ".");
  }

  public static SqlError scalarSubqueryWidth(int columns) {
    return SqlError.analysis(
        "INVALID_SUBQUERY_EXPRESSION.SCALAR_SUBQUERY_RETURN_MORE_THAN_ONE_OUTPUT_COLUMN",
        "42823",
        "A subquery that stands for a value must give one column, not " + columns + ".");
  }

  /** {@code subclass} is Spark's name for the kind of subquery. */
  public static SqlError unsupportedSubquery(String subclass, String detail) {
    return SqlError.analysis(
        "UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY." + subclass, "0A000", detail);
  }

  public static SqlError invalidRecursion(String name) {
    return SqlError.analysis(
        "INVALID_RECURSIVE_CTE",
        "42836",
        NameErrors.quoted(name)
            + " must be a UNION ALL whose first part does not refer to "
            + NameErrors.quoted(name)
            + ".");
  }

  public static SqlError distinctRecursion(String name) {
    return SqlError.analysis(
        "UNION_NOT_SUPPORTED_IN_RECURSIVE_CTE",
        "42836",
        NameErrors.quoted(name) + " refers to itself, so its UNION needs ALL.");
  }

  public static SqlError misplacedRecursion(String name, String place) {
    return SqlError.analysis(
        "INVALID_RECURSIVE_REFERENCE.PLACE",
        "42836",
        NameErrors.quoted(name) + " cannot refer to itself " + place + ".");
  }

  public static SqlError recursionChangesType(String column, DataType anchor, DataType step) {
    return SqlError.analysis(
        "CANNOT_MERGE_INCOMPATIBLE_DATA_TYPE",
        "42825",
        NameErrors.quoted(column)
            + " starts as "
            + anchor.sql()
            + ", but the recursive part makes it "
            + step.sql()
            + ". Cast the first part.");
  }

  public static SqlError pivotNeedsAggregate(String expression) {
    return SqlError.analysis(
        "PIVOT_AGGREGATE_EXPRESSION_REQUIRED",
        "42000",
        "PIVOT needs an aggregate, not " + expression + ".");
  }

  public static SqlError pivotColumnNotComparable(DataType type) {
    return SqlError.analysis(
        "INCOMPARABLE_PIVOT_COLUMN",
        "42818",
        "PIVOT cannot compare values of type " + type.sql() + ".");
  }

  public static SqlError pivotValueNotConstant(String value) {
    return SqlError.analysis(
        "NON_LITERAL_PIVOT_VALUES",
        "42K08",
        "The values of PIVOT must be constants, and " + value + " is none.");
  }

  public static SqlError pivotValueType(String value, DataType column) {
    return SqlError.analysis(
        "PIVOT_VALUE_DATA_TYPE_MISMATCH",
        "42K09",
        "The PIVOT value "
            + value
            + " cannot be cast to "
            + column.sql()
            + ", the type of its column.");
  }

  public static SqlError unpivotWithoutColumns() {
    return SqlError.analysis(
        "UNPIVOT_REQUIRES_VALUE_COLUMNS",
        "42K0A",
        "UNPIVOT needs at least one column to turn into rows.");
  }

  public static SqlError unpivotNeedsColumns(String expression) {
    return SqlError.analysis(
        "UNPIVOT_REQUIRES_ATTRIBUTES",
        "42K0A",
        "UNPIVOT can find the remaining columns only if it is given plain columns, not "
            + expression
            + ".");
  }

  public static SqlError unpivotGroupSize(int wanted) {
    return SqlError.analysis(
        "UNPIVOT_VALUE_SIZE_MISMATCH",
        "428C4",
        "Each group of UNPIVOT must have " + wanted + " columns, one for each value.");
  }

  public static SqlError unpivotTypes(List<DataType> types) {
    return SqlError.analysis(
        "UNPIVOT_VALUE_DATA_TYPE_MISMATCH",
        "42K09",
        "UNPIVOT finds no type that holds all of "
            + String.join(", ", types.stream().map(DataType::sql).distinct().toList())
            + ".");
  }

  public static SqlError rangeWithoutStep() {
    return SqlError.analysis("FAILED_FUNCTION_CALL", "38000", "The step of `range` cannot be 0.");
  }

  public static SqlError rangeArgumentType(int position, String given) {
    return SqlError.analysis(
        "UNEXPECTED_INPUT_TYPE",
        "42K09",
        "Argument " + (position + 1) + " of `range` must be a number, not " + given + ".");
  }

  public static SqlError rangeArgumentNotConstant(int position) {
    return SqlError.analysis(
        "NON_FOLDABLE_ARGUMENT",
        "42K08",
        "Argument " + (position + 1) + " of `range` must be a constant.");
  }

  public static SqlError invalidHint(String hint, String wanted) {
    return SqlError.analysis(
        "INVALID_HINT_PARAMETER", "22023", "The hint " + hint + " takes " + wanted + ".");
  }

  public static SqlError invalidPartitionCount(int count) {
    return SqlError.analysis(
        "INVALID_PARAMETER_VALUE.NUM_PARTITIONS",
        "22023",
        "The number of partitions must be positive, not " + count + ".");
  }

  public static SqlError invalidTypedLiteral(String type, String text) {
    return SqlError.parse(
        "INVALID_TYPED_LITERAL", "42604", "'" + text + "' is not a valid " + type + ".");
  }

  public static SqlError invalidPattern(String regex, String reason) {
    return SqlError.analysis(
        "INVALID_PARAMETER_VALUE.PATTERN",
        "22023",
        "'" + regex + "' is not a regular expression: " + reason + ".");
  }

  /** {@code what} names a piece of syntax, such as "A lambda". */
  public static SqlError misplacedSyntax(String what) {
    return SqlError.analysis(
        "UNSUPPORTED_EXPR_FOR_OPERATOR", "42K0E", what + " cannot stand here.");
  }

  public static SqlError notConstant(String expression) {
    return SqlError.analysis(
        "NOT_A_CONSTANT_STRING.NOT_CONSTANT", "42601", expression + " is not a constant.");
  }

  public static SqlError severalFileSources(String function) {
    return SqlError.analysis(
        "MULTI_SOURCES_UNSUPPORTED_FOR_EXPRESSION",
        "42K0E",
        "Both sides of a join come from files, so `"
            + function
            + "` has no one answer. Call it before the join.");
  }
}
