package dev.glint.error;

/** Errors of the sketch functions. */
public final class SketchErrors {
  private SketchErrors() {}

  /** {@code family} is HLL, THETA, TUPLE, KLL or APPROX_TOP_K. */
  public static SqlError damaged(String family, String function) {
    return SqlError.execution(
        family + "_INVALID_INPUT_SKETCH_BUFFER",
        "22000",
        "`" + function + "` was given bytes that are not a sketch that it can use.");
  }

  public static SqlError outOfRange(
      String condition, String function, String parameter, Object value, long least, long most) {
    return SqlError.execution(
        condition,
        "22003",
        "The `%s` of `%s` must be from %d to %d, not %s."
            .formatted(parameter, function, least, most, value));
  }

  public static SqlError notConstant(String condition, String function, String parameter) {
    return SqlError.execution(
        condition, "42K0E", "The `" + parameter + "` of `" + function + "` must be a constant.");
  }

  public static SqlError differentLgK(String function, int first, int second) {
    return SqlError.execution(
        "HLL_UNION_DIFFERENT_LG_K",
        "22000",
        "`%s` was given sketches with the lgConfigK %d and %d. Pass true for allowDifferentLgConfigK."
            .formatted(function, first, second));
  }

  public static SqlError differentSizes(int first, int second) {
    return SqlError.execution(
        "APPROX_TOP_K_SKETCH_SIZE_NOT_MATCH",
        "42846",
        "Sketches that track %d and %d items can be combined only with a maxItemsTracked."
            .formatted(first, second));
  }

  public static SqlError differentTypes(String stored, String wanted) {
    return SqlError.execution(
        "APPROX_TOP_K_SKETCH_TYPE_NOT_MATCH",
        "42846",
        "A sketch of `" + stored + "` cannot be read as one of `" + wanted + "`.");
  }

  public static SqlError unknownMode(String function, String mode) {
    return SqlError.execution(
        "TUPLE_INVALID_SKETCH_MODE",
        "22023",
        "The mode of `" + function + "` is sum, min, max or alwaysone, not " + mode + ".");
  }
}
