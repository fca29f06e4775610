package dev.glint.error;

import java.math.BigDecimal;
import java.util.List;

/** Errors of the Dataset API: encoders, user-defined functions, and the methods that SQL lacks. */
public final class DatasetErrors {
  private DatasetErrors() {}

  public static SqlError noEncoder(String type, String path, String reason) {
    return SqlError.analysis(
        "ENCODER_NOT_FOUND", "42704", "There is no encoder for " + type + at(path) + ": " + reason);
  }

  public static SqlError circularClass(String type, String path) {
    return SqlError.analysis(
        "CIRCULAR_CLASS_REFERENCE",
        "42602",
        "The class "
            + type
            + " contains itself"
            + at(path)
            + ", so it has no schema. Use Encoders.kryo for it.");
  }

  public static SqlError missingField(String path, String type, List<String> present) {
    return SqlError.analysis(
        "UNRESOLVED_COLUMN.WITH_SUGGESTION",
        "42703",
        "The field `"
            + path
            + "` of "
            + type
            + " has no column of its name among "
            + present
            + ".");
  }

  public static SqlError ambiguousField(String path, String type) {
    return SqlError.analysis(
        "AMBIGUOUS_REFERENCE",
        "42704",
        "The field `"
            + path
            + "` of "
            + type
            + " matches several columns. Rename or drop all but one.");
  }

  public static SqlError fieldCount(String path, String schema, int wanted) {
    return SqlError.analysis(
        "UNSUPPORTED_DESERIALIZER.FIELD_NUMBER_MISMATCH",
        "0A000",
        "The encoder reads "
            + wanted
            + (wanted == 1 ? " column" : " columns")
            + at(path)
            + ", but the data is "
            + schema
            + ".");
  }

  public static SqlError cannotUpCast(String path, String from, String to) {
    return SqlError.analysis(
            "CANNOT_UP_CAST_DATATYPE",
            "42846",
            "Cannot up cast `"
                + path
                + "`: it is "
                + from
                + ", which cannot be read as "
                + to
                + " without loss. Cast the column, or change the field's type.")
        .with("expression", path)
        .with("sourceType", '"' + from + '"')
        .with("targetType", '"' + to + '"');
  }

  public static SqlError nullInField(String path) {
    return SqlError.execution(
        "NOT_NULL_ASSERT_VIOLATION",
        "42000",
        "`" + path + "` cannot be NULL. Declare it nullable, or use a boxed type such as Integer.");
  }

  public static SqlError nullInRow(int position) {
    return SqlError.execution(
        "ROW_VALUE_IS_NULL",
        "22023",
        "The value at position " + position + " of the row is NULL. Ask isNullAt first.");
  }

  public static SqlError nullObject(String type) {
    return SqlError.execution(
        "NOT_NULL_ASSERT_VIOLATION",
        "42000",
        "An element of a Dataset of " + type + " cannot be null.");
  }

  public static SqlError wrongJavaType(Class<?> found, String type) {
    return SqlError.execution(
        "INVALID_EXTERNAL_TYPE",
        "42K0N",
        "A " + found.getTypeName() + " cannot be a value of the type " + type + ".");
  }

  public static SqlError wrongRowLength(int found, String schema) {
    return SqlError.execution(
        "INVALID_EXTERNAL_TYPE",
        "42K0N",
        "A row of " + found + " values does not fit " + schema + ".");
  }

  public static SqlError decimalTooLarge(BigDecimal value, String type) {
    return SqlError.execution(
        "NUMERIC_VALUE_OUT_OF_RANGE.WITHOUT_SUGGESTION",
        "22003",
        value + " does not fit " + type + ".");
  }

  public static SqlError noSuchConstant(String name, Class<?> type) {
    return SqlError.execution(
        "EXPRESSION_DECODING_FAILED",
        "42846",
        "The enum " + type.getName() + " has no constant '" + name + "'.");
  }

  public static SqlError nullMapKey() {
    return SqlError.execution("NULL_MAP_KEY", "2200E", "The key of a map cannot be null.");
  }

  public static SqlError notALiteral(Object value) {
    return SqlError.execution(
        "UNSUPPORTED_FEATURE.LITERAL_TYPE",
        "0A000",
        "A " + value.getClass().getTypeName() + " cannot be a literal.");
  }

  public static SqlError functionFailed(String name, Throwable cause) {
    return SqlError.execution(
            "FAILED_EXECUTE_UDF", "39000", "The function `" + name + "` threw " + cause)
        .causedBy(cause);
  }

  public static SqlError unboundAggregator(String name) {
    return SqlError.analysis(
        "UNSUPPORTED_FEATURE",
        "0A000",
        "The column of the aggregator "
            + name
            + " belongs in select() or agg(). Elsewhere, use functions.udaf.");
  }

  public static SqlError unknownJoinType(String name) {
    return SqlError.analysis(
        "UNSUPPORTED_JOIN_TYPE",
        "0A000",
        "There is no join type '"
            + name
            + "'. Use inner, cross, left, right, full, left_semi or left_anti.");
  }

  public static SqlError joinWithType(String name) {
    return SqlError.analysis(
        "INVALID_JOIN_TYPE_FOR_JOINWITH",
        "42613",
        "joinWith gives pairs, which a " + name + " join does not have.");
  }

  public static SqlError notNumeric(String column, String type, String method) {
    return SqlError.analysis(
        "DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE",
        "42K09",
        method + " needs numbers, but the column `" + column + "` is " + type + ".");
  }

  public static SqlError tooManyPivotValues(String column, int limit) {
    return SqlError.analysis(
        "LIMIT_EXCEEDED",
        "54000",
        "The column `"
            + column
            + "` has more than "
            + limit
            + " values. List the wanted ones, or raise spark.sql.pivotMaxValues.");
  }

  public static SqlError misplacedPivot(boolean repeated) {
    return repeated
        ? SqlError.analysis("REPEATED_CLAUSE", "42614", "pivot() can be called only once.")
        : SqlError.analysis(
            "UNSUPPORTED_FEATURE.PIVOT_AFTER_GROUP_BY",
            "0A000",
            "pivot() follows groupBy(), not rollup() or cube().");
  }

  public static SqlError cannotReconcile(String column, String from, String to) {
    return SqlError.analysis(
        "INVALID_COLUMN_OR_FIELD_DATA_TYPE",
        "42000",
        "The column `" + column + "` is " + from + ", which cannot be stored as " + to + ".");
  }

  public static SqlError nullableColumn(String column) {
    return SqlError.analysis(
        "NULLABLE_COLUMN_OR_FIELD",
        "42000",
        "The column `" + column + "` may be NULL, which the wanted schema does not allow.");
  }

  public static SqlError remoteTableExists(String table) {
    return SqlError.analysis(
        "TABLE_OR_VIEW_ALREADY_EXISTS",
        "42P07",
        "The other database has the table "
            + table
            + " already. Choose the mode append, overwrite or ignore.");
  }

  private static String at(String path) {
    return path.isEmpty() ? "" : " at `" + path + "`";
  }

  public static SqlError cannotLoadFunctionClass(String className, String reason) {
    return SqlError.analysis(
            "CANNOT_LOAD_FUNCTION_CLASS",
            "46103",
            "Cannot make a function of the class " + className + ": " + reason + ".")
        .with("className", className);
  }
}
