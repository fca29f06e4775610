package dev.glint.sql;

import dev.glint.syntax.DatasetRewrite;
import dev.glint.syntax.Expr;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Deals with missing values, which are NULL and, in floating-point columns, NaN. Get it from {@link
 * Dataset#na}.
 */
public final class DataFrameNaFunctions {
  private final Dataset<Row> frame;

  DataFrameNaFunctions(Dataset<Row> frame) {
    this.frame = frame;
  }

  /** Drops the rows that miss any value. */
  public Dataset<Row> drop() {
    return drop("any");
  }

  /** Drops the rows that miss {@code "any"} value, or {@code "all"} of them. */
  public Dataset<Row> drop(String how) {
    return keep(needed(how), null);
  }

  /** Drops the rows that miss a value in one of the named columns. */
  public Dataset<Row> drop(String[] columns) {
    return drop("any", columns);
  }

  /**
   * Drops the rows that miss {@code "any"} value, or {@code "all"} values, of the named columns.
   */
  public Dataset<Row> drop(String how, String[] columns) {
    return keep(needed(how), columns);
  }

  /** Drops the rows that have fewer than a number of values. */
  public Dataset<Row> drop(int minNonNulls) {
    return keep(minNonNulls, null);
  }

  /** Drops the rows that have fewer than a number of values in the named columns. */
  public Dataset<Row> drop(int minNonNulls, String[] columns) {
    return keep(minNonNulls, columns);
  }

  /** Fills the gaps in all columns of numbers. */
  public Dataset<Row> fill(long value) {
    return fillLike(value, null);
  }

  /** Fills the gaps in all columns of numbers. An integer column gets the whole part. */
  public Dataset<Row> fill(double value) {
    return fillLike(value, null);
  }

  /** Fills the gaps in all columns of text. */
  public Dataset<Row> fill(String value) {
    return fillLike(value, null);
  }

  /** Fills the gaps in all boolean columns. */
  public Dataset<Row> fill(boolean value) {
    return fillLike(value, null);
  }

  /** Fills the gaps in those of the named columns that hold numbers. */
  public Dataset<Row> fill(long value, String[] columns) {
    return fillLike(value, columns);
  }

  /** Fills the gaps in those of the named columns that hold numbers. */
  public Dataset<Row> fill(double value, String[] columns) {
    return fillLike(value, columns);
  }

  /** Fills the gaps in those of the named columns that hold text. */
  public Dataset<Row> fill(String value, String[] columns) {
    return fillLike(value, columns);
  }

  /** Fills the gaps in those of the named columns that are boolean. */
  public Dataset<Row> fill(boolean value, String[] columns) {
    return fillLike(value, columns);
  }

  /** Fills the gaps in each named column with its own value, which is cast to the column's type. */
  public Dataset<Row> fill(Map<String, ?> values) {
    Map<String, Expr> fillers = new LinkedHashMap<>();
    values.forEach((name, value) -> fillers.put(name, JavaLiterals.of(value)));
    return frame.frame(new DatasetRewrite.FillColumns(frame.relation(), fillers));
  }

  /**
   * Replaces values in a column, or with {@code "*"} in all columns of their kind: numbers, text or
   * booleans.
   */
  public <T> Dataset<Row> replace(String column, Map<T, T> replacements) {
    return replaceIn(column.equals("*") ? null : new String[] {column}, replacements);
  }

  /**
   * Replaces values in those of the named columns that are of their kind: numbers, text or
   * booleans.
   */
  public <T> Dataset<Row> replace(String[] columns, Map<T, T> replacements) {
    return replaceIn(columns, replacements);
  }

  /** The values that a row needs, or null for all. */
  private static @Nullable Integer needed(String how) {
    return switch (how.toLowerCase(Locale.ROOT)) {
      case "any" -> null;
      case "all" -> 1;
      default ->
          throw new IllegalArgumentException("how is \"any\" or \"all\", not \"" + how + "\".");
    };
  }

  private Dataset<Row> keep(@Nullable Integer minPresent, String @Nullable [] columns) {
    return frame.frame(
        new DatasetRewrite.DropMissing(frame.relation(), names(columns), minPresent));
  }

  private Dataset<Row> fillLike(Object value, String @Nullable [] columns) {
    return frame.frame(
        new DatasetRewrite.FillMissing(frame.relation(), names(columns), JavaLiterals.of(value)));
  }

  private Dataset<Row> replaceIn(String @Nullable [] columns, Map<?, ?> replacements) {
    List<DatasetRewrite.ReplaceValues.Replacement> pairs = new ArrayList<>();
    replacements.forEach(
        (from, to) ->
            pairs.add(
                new DatasetRewrite.ReplaceValues.Replacement(
                    JavaLiterals.of(from), JavaLiterals.of(to))));
    return frame.frame(new DatasetRewrite.ReplaceValues(frame.relation(), names(columns), pairs));
  }

  private static @Nullable List<String> names(String @Nullable [] columns) {
    return columns == null ? null : List.of(columns);
  }
}
