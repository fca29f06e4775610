package dev.glint.sql;

import static java.util.Objects.requireNonNull;

import dev.glint.logical.Attribute;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Expr;
import dev.glint.types.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
    return drop(needed(how, frame.schema().size()));
  }

  /** Drops the rows that miss a value in one of the named columns. */
  public Dataset<Row> drop(String[] columns) {
    return drop("any", columns);
  }

  /**
   * Drops the rows that miss {@code "any"} value, or {@code "all"} values, of the named columns.
   */
  public Dataset<Row> drop(String how, String[] columns) {
    return drop(needed(how, columns.length), columns);
  }

  /** Drops the rows that have fewer than a number of values. */
  public Dataset<Row> drop(int minNonNulls) {
    return keep(
        minNonNulls,
        IntStream.range(0, frame.schema().size()).mapToObj(frame::columnAt).toArray(Column[]::new));
  }

  /** Drops the rows that have fewer than a number of values in the named columns. */
  public Dataset<Row> drop(int minNonNulls, String[] columns) {
    return keep(minNonNulls, Arrays.stream(columns).map(frame::col).toArray(Column[]::new));
  }

  /** Fills the gaps in all columns of numbers. */
  public Dataset<Row> fill(long value) {
    return fill(value, Kind::isNumeric, null);
  }

  /** Fills the gaps in all columns of numbers. An integer column gets the whole part. */
  public Dataset<Row> fill(double value) {
    return fill(value, Kind::isNumeric, null);
  }

  /** Fills the gaps in all columns of text. */
  public Dataset<Row> fill(String value) {
    return fill(value, Kind.STRING::equals, null);
  }

  /** Fills the gaps in all boolean columns. */
  public Dataset<Row> fill(boolean value) {
    return fill(value, Kind.BOOLEAN::equals, null);
  }

  /** Fills the gaps in those of the named columns that hold numbers. */
  public Dataset<Row> fill(long value, String[] columns) {
    return fill(value, Kind::isNumeric, columns);
  }

  /** Fills the gaps in those of the named columns that hold numbers. */
  public Dataset<Row> fill(double value, String[] columns) {
    return fill(value, Kind::isNumeric, columns);
  }

  /** Fills the gaps in those of the named columns that hold text. */
  public Dataset<Row> fill(String value, String[] columns) {
    return fill(value, Kind.STRING::equals, columns);
  }

  /** Fills the gaps in those of the named columns that are boolean. */
  public Dataset<Row> fill(boolean value, String[] columns) {
    return fill(value, Kind.BOOLEAN::equals, columns);
  }

  /** Fills the gaps in each named column with its own value, which is cast to the column's type. */
  public Dataset<Row> fill(Map<String, ?> values) {
    Map<Integer, Column> changed = new HashMap<>();
    values.forEach((name, value) -> positions(name).forEach(i -> changed.put(i, filled(i, value))));
    return with(changed);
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

  private static int needed(String how, int columns) {
    return switch (how.toLowerCase(Locale.ROOT)) {
      case "any" -> columns;
      case "all" -> 1;
      default ->
          throw new IllegalArgumentException("how is \"any\" or \"all\", not \"" + how + "\".");
    };
  }

  private Dataset<Row> keep(int needed, Column[] columns) {
    StructType types = frame.select(columns).schema();
    Column all = functions.lit(true);
    Column count = functions.lit(0);
    for (int i = 0; i < columns.length; i++) {
      Column present =
          Kind.of(types.apply(i).dataType()).isFloating()
              ? columns[i].isNotNull().and(functions.not(columns[i].isNaN()))
              : columns[i].isNotNull();
      all = all.and(present);
      count = count.plus(present.cast(DataTypes.IntegerType));
    }
    return frame.filter(needed == columns.length ? all : count.geq(needed));
  }

  private Dataset<Row> fill(Object value, Predicate<Kind> fits, String @Nullable [] columns) {
    Map<Integer, Column> changed = new HashMap<>();
    chosen(columns, fits).forEach(i -> changed.put(i, filled(i, value)));
    return with(changed);
  }

  private Column filled(int position, Object value) {
    DataType type = frame.schema().apply(position).dataType();
    Column column = frame.columnAt(position);
    Column present =
        Kind.of(type).isFloating()
            ? Column.function("nanvl", column, functions.lit(null).cast(type))
            : column;
    return Column.function("coalesce", present, functions.lit(value).cast(type));
  }

  private Dataset<Row> replaceIn(String @Nullable [] columns, Map<?, ?> replacements) {
    if (replacements.isEmpty()) {
      return frame;
    }
    Object sample = replacements.keySet().iterator().next();
    Predicate<Kind> fits =
        sample instanceof Number
            ? Kind::isNumeric
            : sample instanceof Boolean ? Kind.BOOLEAN::equals : Kind.STRING::equals;
    Map<Integer, Column> changed = new HashMap<>();
    for (int i : chosen(columns, fits)) {
      Column column = frame.columnAt(i);
      DataType type = frame.schema().apply(i).dataType();
      List<Expr.Case.When> branches = new ArrayList<>();
      replacements.forEach(
          (from, to) ->
              branches.add(
                  new Expr.Case.When(
                      column.equalTo(from).expr, functions.lit(to).cast(type).expr)));
      changed.put(i, new Column(new Expr.Case(branches, column.expr, null)));
    }
    return with(changed);
  }

  private List<Integer> chosen(String @Nullable [] columns, Predicate<Kind> fits) {
    Stream<Integer> all =
        columns == null
            ? IntStream.range(0, frame.schema().size()).boxed()
            : Arrays.stream(columns).flatMap(name -> positions(name).stream());
    return all.filter(i -> fits.test(Kind.of(frame.schema().apply(i).dataType()))).toList();
  }

  /** Where a named column is; nowhere for a field inside one. */
  private List<Integer> positions(String name) {
    Attribute wanted = frame.select(name).query().plan().output().get(0);
    List<Attribute> output = frame.query().plan().output();
    return IntStream.range(0, output.size())
        .filter(i -> output.get(i).equals(wanted))
        .boxed()
        .toList();
  }

  private Dataset<Row> with(Map<Integer, Column> changed) {
    String[] names = frame.columns();
    return frame.select(
        IntStream.range(0, names.length)
            .mapToObj(
                i ->
                    changed.containsKey(i)
                        ? requireNonNull(changed.get(i)).as(names[i])
                        : frame.columnAt(i))
            .toArray(Column[]::new));
  }
}
