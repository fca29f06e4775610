package dev.glint.error;

/** Errors of the functions on arrays, maps and structs. */
public final class CollectionErrors {
  private CollectionErrors() {}

  public static SqlError indexOutOfBounds(long index, int length) {
    return SqlError.execution(
            "INVALID_ARRAY_INDEX",
            "22003",
            outOfBounds(index, length) + " `get` gives NULL instead.")
        .with("indexValue", String.valueOf(index))
        .with("arraySize", String.valueOf(length));
  }

  public static SqlError elementOutOfBounds(long index, int length) {
    return SqlError.execution(
            "INVALID_ARRAY_INDEX_IN_ELEMENT_AT",
            "22003",
            outOfBounds(index, length) + " `try_element_at` gives NULL instead.")
        .with("indexValue", String.valueOf(index))
        .with("arraySize", String.valueOf(length));
  }

  public static SqlError indexOfZero() {
    return SqlError.execution(
        "INVALID_INDEX_OF_ZERO",
        "22003",
        "There is no position 0: the first is 1, and the last is -1.");
  }

  public static SqlError nullMapKey() {
    return SqlError.execution("NULL_MAP_KEY", "2200E", "The key of a map cannot be NULL.");
  }

  public static SqlError duplicateMapKey(String key) {
    return SqlError.execution(
            "DUPLICATED_MAP_KEY",
            "23505",
            "The key "
                + key
                + " occurs twice in a map. Set spark.sql.mapKeyDedupPolicy to LAST_WIN to keep the later value.")
        .with("key", key)
        .with("mapKeyDedupPolicy", "\"spark.sql.mapKeyDedupPolicy\"");
  }

  public static SqlError keysAndValuesDiffer(int keys, int values) {
    return SqlError.execution(
        "MAP_KEY_VALUE_DIFF_SIZES",
        "22000",
        "A map cannot be made of " + keys + " keys and " + values + " values.");
  }

  public static SqlError tooManyElements(String function, String count, int limit) {
    boolean byArgument = function.equals("sequence") || function.equals("array_repeat");
    return SqlError.execution(
        "COLLECTION_SIZE_LIMIT_EXCEEDED." + (byArgument ? "PARAMETER" : "FUNCTION"),
        "54000",
        "`"
            + function
            + "` would make an array of "
            + count
            + " elements; the limit is "
            + limit
            + ".");
  }

  public static SqlError invalidSequence(String detail) {
    return SqlError.execution(
        "INVALID_PARAMETER_VALUE.SEQUENCE", "22023", "`sequence` " + detail + ".");
  }

  public static SqlError comparatorReturnsNull() {
    return SqlError.execution(
        "COMPARATOR_RETURNS_NULL",
        "22004",
        "The comparator of `array_sort` gave NULL. It must give a negative number, 0 or a positive number.");
  }

  public static SqlError dimensionsDiffer(String function, int left, int right) {
    return SqlError.execution(
        "VECTOR_DIMENSION_MISMATCH",
        "22000",
        "`" + function + "` needs vectors of one length, not " + left + " and " + right + ".");
  }

  public static SqlError invalidNormDegree(float degree) {
    return SqlError.execution(
        "INVALID_VECTOR_NORM_DEGREE",
        "22023",
        "The degree of a norm must be 1, 2 or infinity, not " + degree + ".");
  }

  /** A count of arguments that a rule other than a range forbids. */
  public static SqlError wrongArgumentCount(String function, String wanted, int given) {
    return SqlError.analysis(
        "WRONG_NUM_ARGS.WITHOUT_SUGGESTION",
        "42605",
        "`" + function + "` takes " + wanted + ", not " + given + ".");
  }

  private static String outOfBounds(long index, int length) {
    return "The index " + index + " is outside an array of " + length + " elements.";
  }
}
