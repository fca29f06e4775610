package dev.glint.sql;

import dev.glint.logical.DeepStack;
import dev.glint.sql.expressions.Aggregator;
import dev.glint.sql.expressions.UserDefinedFunction;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.CallModifiers;
import dev.glint.syntax.Expr;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The built-in functions, as methods that make {@link Column}s. Import them statically:
 *
 * <pre>{@code
 * staff.select(upper(col("name")), round(col("pay").divide(12), 2).as("monthly"));
 * }</pre>
 *
 * Each has the meaning of the SQL function of its name, which {@code DESCRIBE FUNCTION EXTENDED}
 * shows with examples. Unless it says otherwise, a scalar function gives NULL for a NULL argument,
 * and an aggregate skips NULLs. An argument that is not a Column is a constant, unless its
 * parameter is called a name.
 */
public final class functions {
  private functions() {}

  /** A function of three columns, for {@code map_zip_with}. */
  @FunctionalInterface
  public interface TernaryFunction {
    /** The result for a key and its two values. */
    Column apply(Column key, Column left, Column right);
  }

  // Columns and constants

  /**
   * The column of a name, in any letter case. {@code a.b} is a field of a struct, or a column of an
   * aliased Dataset; {@code *} is every column; backticks enclose a name that has a dot.
   */
  public static Column col(String name) {
    return new Column(name);
  }

  /**
   * The column that a getter stands for, so that the compiler checks the name, a renaming follows
   * it, and the optimizer still sees it.
   *
   * <pre>{@code
   * orders.where(col(Order::total).gt(100)).groupBy(col(Order::city)).count();
   * }</pre>
   */
  public static <T> Column col(Getter<T, ?> field) {
    return new Column(Expr.Name.of(GetterNames.of(field)));
  }

  /** The same as {@link #col(String)}. */
  public static Column column(String name) {
    return col(name);
  }

  /** A constant: null, or a value of a class that {@link Row} lists. A Column stays as it is. */
  public static Column lit(@Nullable Object value) {
    return value instanceof Column column ? column : new Column(JavaLiterals.of(value));
  }

  /** The same as {@link #lit}, which takes lists and maps too. */
  public static Column typedLit(@Nullable Object value) {
    return lit(value);
  }

  /** A SQL expression, such as {@code "price * quantity AS total"}. */
  public static Column expr(String sql) {
    return new Column(
        PublicExceptions.call(
            () -> DeepStack.call(false, () -> GlintSession.activeExpression(sql))));
  }

  /**
   * Starts a choice: {@code when(age.lt(18), "child").when(age.lt(65),
   * "adult").otherwise("senior")}.
   */
  public static Column when(Column condition, @Nullable Object value) {
    return new Column(
        new Expr.Case(
            List.of(new Expr.Case.When(condition.expr, JavaLiterals.of(value))), null, null));
  }

  /** The integer with every bit flipped. */
  public static Column bitwise_not(Column value) {
    return call("~", value);
  }

  /** The older name of {@link #bitwise_not}. */
  public static Column bitwiseNOT(Column value) {
    return bitwise_not(value);
  }

  /** A sort key: ascending, with NULLs first. */
  public static Column asc(String columnName) {
    return col(columnName).asc();
  }

  /** A sort key: ascending, with NULLs first. */
  public static Column asc_nulls_first(String columnName) {
    return col(columnName).asc_nulls_first();
  }

  /** A sort key: ascending, with NULLs last. */
  public static Column asc_nulls_last(String columnName) {
    return col(columnName).asc_nulls_last();
  }

  /** A sort key: descending, with NULLs last. */
  public static Column desc(String columnName) {
    return col(columnName).desc();
  }

  /** A sort key: descending, with NULLs first. */
  public static Column desc_nulls_first(String columnName) {
    return col(columnName).desc_nulls_first();
  }

  /** A sort key: descending, with NULLs last. */
  public static Column desc_nulls_last(String columnName) {
    return col(columnName).desc_nulls_last();
  }

  /**
   * Hints that a side of a join is small. Glint accepts the hint, and decides from the real sizes.
   */
  public static <T> Dataset<T> broadcast(Dataset<T> dataset) {
    return dataset.hint("broadcast");
  }

  // Distinct values and grouping sets

  /** The number of distinct values, or combinations of values, that have no NULL. */
  public static Column count_distinct(Column value, Column... more) {
    return distinct("count", Dataset.prepend(value, more));
  }

  /** The same as {@link #count_distinct}. */
  public static Column countDistinct(Column value, Column... more) {
    return count_distinct(value, more);
  }

  /** {@link #count_distinct} of the named columns. */
  public static Column countDistinct(String columnName, String... more) {
    return distinct("count", Column.named(columnName, more));
  }

  /** The sum of the distinct values. */
  public static Column sum_distinct(Column value) {
    return distinct("sum", value);
  }

  /** The older name of {@link #sum_distinct}. */
  public static Column sumDistinct(Column value) {
    return sum_distinct(value);
  }

  /** {@link #sum_distinct} of the named column. */
  public static Column sumDistinct(String columnName) {
    return sum_distinct(col(columnName));
  }

  /** The distinct values, one after another. */
  public static Column listagg_distinct(Column value) {
    return distinct("listagg", value);
  }

  /** The distinct values, with a delimiter between them. */
  public static Column listagg_distinct(Column value, Column delimiter) {
    return distinct("listagg", value, delimiter);
  }

  /** The same as {@link #listagg_distinct(Column)}. */
  public static Column string_agg_distinct(Column value) {
    return distinct("string_agg", value);
  }

  /** The same as {@link #listagg_distinct(Column, Column)}. */
  public static Column string_agg_distinct(Column value, Column delimiter) {
    return distinct("string_agg", value, delimiter);
  }

  /**
   * After {@code rollup} or {@code cube}: 1 in the rows that are totals over this key, and
   * otherwise 0.
   */
  public static Column grouping(Column key) {
    return call("grouping", key);
  }

  /** {@link #grouping(Column)} of the named column. */
  public static Column grouping(String columnName) {
    return grouping(col(columnName));
  }

  /** The {@link #grouping(Column)} of all keys as the bits of one number, the first key highest. */
  public static Column grouping_id(Column... keys) {
    return call("grouping_id", (Object[]) keys);
  }

  /** {@link #grouping_id(Column...)} of the named columns. */
  public static Column grouping_id(String columnName, String... more) {
    return grouping_id(Column.named(columnName, more));
  }

  /**
   * A key for {@code groupBy}: the span of a length, such as {@code "10 minutes"}, that a timestamp
   * is in, as the struct {@code window} of its start and end.
   */
  public static Column window(Column time, String length) {
    return window(time, length, length);
  }

  /**
   * As {@link #window(Column, String)}, with a span that starts every {@code slide}, so that a row
   * may be in several.
   */
  public static Column window(Column time, String length, String slide) {
    return window(time, length, slide, "0 seconds");
  }

  /**
   * As {@link #window(Column, String, String)}, with the spans starting {@code offset} after the
   * whole multiples of the slide since 1970.
   */
  public static Column window(Column time, String length, String slide, String offset) {
    return call("window", time, length, slide, offset);
  }

  /**
   * A key for {@code groupBy}: a run of rows, each at most a gap such as {@code "10 minutes"} after
   * the one before, as the struct {@code session_window} of its start and end.
   */
  public static Column session_window(Column time, String gap) {
    return call("session_window", time, gap);
  }

  /** As {@link #session_window(Column, String)}, with a gap for each row. */
  public static Column session_window(Column time, Column gap) {
    return call("session_window", time, gap);
  }

  /** The last microsecond of a span that {@link #window(Column, String)} gave. */
  public static Column window_time(Column window) {
    return call("window_time", window);
  }

  // User-defined functions

  /** Calls a built-in or registered function by its name. */
  public static Column call_function(String name, Column... arguments) {
    return call(name, (Object[]) arguments);
  }

  /** Calls a registered function by its name. */
  public static Column call_udf(String name, Column... arguments) {
    return call_function(name, arguments);
  }

  /** The older name of {@link #call_udf}. */
  public static Column callUDF(String name, Column... arguments) {
    return call_function(name, arguments);
  }

  /**
   * An aggregator as a function of columns, one for each field of its input. Register it to call it
   * from SQL.
   */
  public static <I, B, O> UserDefinedFunction udaf(
      Aggregator<I, B, O> aggregator, Encoder<I> inputEncoder) {
    return JavaFunction.of(
        aggregator.name(),
        new AggregatorBody<>(aggregator, CodecEncoder.of(inputEncoder).rows(), null));
  }

  // GENERATED: udf

  // Built-in functions that do more than pass their arguments on

  /** The number of rows in which no argument is NULL; {@code count(*)} counts all. */
  public static Column count(Column value) {
    return call("count", value.isStar() ? lit(1) : value);
  }

  /** An array of the values, in the type that holds them all. Takes columns by their names. */
  public static Column array(String columnName, String... columnNames) {
    return call("array", (Object[]) Column.named(columnName, columnNames));
  }

  /** The struct that a line of CSV spells, by a schema in DDL and the options of the CSV format. */
  public static Column from_csv(Column value, Column schema, Map<String, String> options) {
    return call("from_csv", value, schema, options(options));
  }

  /** The type of a constant line of CSV, in DDL. */
  public static Column schema_of_csv(Column csv, Map<String, String> options) {
    return call("schema_of_csv", csv, options(options));
  }

  /** The value that an XML element spells, by a schema. */
  public static Column from_xml(Column value, StructType schema) {
    return call("from_xml", value, schema.json());
  }

  /** The value that an XML element spells, by a schema. */
  public static Column from_xml(Column value, StructType schema, Map<String, String> options) {
    return call("from_xml", value, schema.json(), options(options));
  }

  /** The value that an XML element spells, by a schema. */
  public static Column from_xml(Column value, String schema, Map<String, String> options) {
    return call("from_xml", value, schema, options(options));
  }

  /** The value that an XML element spells, by a schema. */
  public static Column from_xml(Column value, Column schema, Map<String, String> options) {
    return call("from_xml", value, schema, options(options));
  }

  /** The type of a constant XML element, in DDL. */
  public static Column schema_of_xml(Column xml, Map<String, String> options) {
    return call("schema_of_xml", xml, options(options));
  }

  /** A struct or VARIANT as an XML element. */
  public static Column to_xml(Column value, Map<String, String> options) {
    return call("to_xml", value, options(options));
  }

  /** The bytes of a {@code CountMinSketch} of the values, with a random seed. */
  public static Column count_min_sketch(Column column, Column epsilon, Column confidence) {
    return call(
        "count_min_sketch", column, epsilon, confidence, ThreadLocalRandom.current().nextLong());
  }

  /** A struct as a line of CSV. */
  public static Column to_csv(Column value, Map<String, String> options) {
    return call("to_csv", value, options(options));
  }

  /** The largest argument, NULLs apart. Takes columns by their names. */
  public static Column greatest(String columnName, String... columnNames) {
    return call("greatest", (Object[]) Column.named(columnName, columnNames));
  }

  /** The smallest argument, NULLs apart. Takes columns by their names. */
  public static Column least(String columnName, String... columnNames) {
    return call("least", (Object[]) Column.named(columnName, columnNames));
  }

  /**
   * Folds the elements into a state that starts as {@code zero}, and gives {@code finish} of the
   * last state.
   */
  public static Column aggregate(
      Column argument, Column zero, BiFunction<Column, Column, Column> merge) {
    return call("aggregate", argument, zero, ColumnLambdas.of(merge));
  }

  /**
   * Folds the elements into a state that starts as {@code zero}, and gives {@code finish} of the
   * last state.
   */
  public static Column aggregate(
      Column argument,
      Column zero,
      BiFunction<Column, Column, Column> merge,
      Function<Column, Column> finish) {
    return call("aggregate", argument, zero, ColumnLambdas.of(merge), ColumnLambdas.of(finish));
  }

  /**
   * The array in ascending order with NULLs last, or ordered by a lambda that gives a negative
   * number, 0 or a positive number for two elements.
   */
  public static Column array_sort(Column argument, BiFunction<Column, Column, Column> function) {
    return call("array_sort", argument, ColumnLambdas.of(function));
  }

  /** Whether the lambda is true for some element; NULL if not, but it is NULL for one. */
  public static Column exists(Column argument, Function<Column, Column> function) {
    return call("exists", argument, ColumnLambdas.of(function));
  }

  /** The elements for which the lambda is true. A second parameter is the index from 0. */
  public static Column filter(Column argument, BiFunction<Column, Column, Column> function) {
    return call("filter", argument, ColumnLambdas.of(function));
  }

  /** The elements for which the lambda is true. A second parameter is the index from 0. */
  public static Column filter(Column argument, Function<Column, Column> function) {
    return call("filter", argument, ColumnLambdas.of(function));
  }

  /** Whether the lambda is true for all elements; NULL if it is false for none but NULL for one. */
  public static Column forall(Column argument, Function<Column, Column> function) {
    return call("forall", argument, ColumnLambdas.of(function));
  }

  /** The entries for whose key and value the lambda is true. */
  public static Column map_filter(Column argument, BiFunction<Column, Column, Column> function) {
    return call("map_filter", argument, ColumnLambdas.of(function));
  }

  /** A map from each key of either map to the lambda's value for the key and its two values. */
  public static Column map_zip_with(Column left, Column right, TernaryFunction function) {
    return call("map_zip_with", left, right, ColumnLambdas.of(function));
  }

  /**
   * Folds the elements into a state that starts as {@code zero}, and gives {@code finish} of the
   * last state.
   */
  public static Column reduce(
      Column argument, Column zero, BiFunction<Column, Column, Column> merge) {
    return call("reduce", argument, zero, ColumnLambdas.of(merge));
  }

  /**
   * Folds the elements into a state that starts as {@code zero}, and gives {@code finish} of the
   * last state.
   */
  public static Column reduce(
      Column argument,
      Column zero,
      BiFunction<Column, Column, Column> merge,
      Function<Column, Column> finish) {
    return call("reduce", argument, zero, ColumnLambdas.of(merge), ColumnLambdas.of(finish));
  }

  /** For {@code partitionedBy} only: a partition for each year of a date or timestamp. */
  public static Column years(Column column) {
    return call("years", column);
  }

  /** For {@code partitionedBy} only: a partition for each month of a date or timestamp. */
  public static Column months(Column column) {
    return call("months", column);
  }

  /** For {@code partitionedBy} only: a partition for each day of a date or timestamp. */
  public static Column days(Column column) {
    return call("days", column);
  }

  /** For {@code partitionedBy} only: a partition for each hour of a timestamp. */
  public static Column hours(Column column) {
    return call("hours", column);
  }

  /** For {@code partitionedBy} only: so many partitions, by the hash of a column. */
  public static Column bucket(int buckets, Column column) {
    return bucket(lit(buckets), column);
  }

  /** For {@code partitionedBy} only: so many partitions, by the hash of a column. */
  public static Column bucket(Column buckets, Column column) {
    return call("bucket", buckets, column);
  }

  /** The lambda's value for each element. A second parameter is the index from 0. */
  public static Column transform(Column argument, BiFunction<Column, Column, Column> function) {
    return call("transform", argument, ColumnLambdas.of(function));
  }

  /** The lambda's value for each element. A second parameter is the index from 0. */
  public static Column transform(Column argument, Function<Column, Column> function) {
    return call("transform", argument, ColumnLambdas.of(function));
  }

  /** The map with each key replaced by the lambda's value for the key and value. */
  public static Column transform_keys(
      Column argument, BiFunction<Column, Column, Column> function) {
    return call("transform_keys", argument, ColumnLambdas.of(function));
  }

  /** The map with each value replaced by the lambda's value for the key and value. */
  public static Column transform_values(
      Column argument, BiFunction<Column, Column, Column> function) {
    return call("transform_values", argument, ColumnLambdas.of(function));
  }

  /** The lambda's value for each pair of elements; the shorter array is padded with NULLs. */
  public static Column zip_with(
      Column left, Column right, BiFunction<Column, Column, Column> function) {
    return call("zip_with", left, right, ColumnLambdas.of(function));
  }

  /**
   * The struct, array or map that JSON text spells, by a schema in DDL and the options of the JSON
   * format.
   */
  public static Column from_json(Column json, DataType schema) {
    return call("from_json", json, schema.json());
  }

  /**
   * The struct, array or map that JSON text spells, by a schema in DDL and the options of the JSON
   * format.
   */
  public static Column from_json(Column value, Column schema, Map<String, String> options) {
    return call("from_json", value, schema, options(options));
  }

  /**
   * The struct, array or map that JSON text spells, by a schema in DDL and the options of the JSON
   * format.
   */
  public static Column from_json(Column value, DataType schema, Map<String, String> options) {
    return call("from_json", value, schema.json(), options(options));
  }

  /**
   * The struct, array or map that JSON text spells, by a schema in DDL and the options of the JSON
   * format.
   */
  public static Column from_json(Column value, String schema, Map<String, String> options) {
    return call("from_json", value, schema, options(options));
  }

  /**
   * One row with the text of each named field of an object, in {@code c0}, {@code c1} and so on.
   */
  public static Column json_tuple(Column json, String... fields) {
    return callWithRest("json_tuple", json, fields);
  }

  /** Removes the values at some paths from a VARIANT, one after another. */
  public static Column variant_delete(Column variant, String path, String... paths) {
    return variant_delete(
        variant, lit(path), Arrays.stream(paths).map(functions::lit).toArray(Column[]::new));
  }

  /** Removes the values at some paths from a VARIANT, one after another. */
  public static Column variant_delete(Column variant, Column path, Column... paths) {
    return callWithRest(
        "variant_delete",
        variant,
        Stream.concat(Stream.of(path), Arrays.stream(paths)).toArray(Column[]::new));
  }

  /** The type of constant JSON text, in DDL. */
  public static Column schema_of_json(Column json, Map<String, String> options) {
    return call("schema_of_json", json, options(options));
  }

  /** A struct, array or map as JSON text. */
  public static Column to_json(Column value, Map<String, String> options) {
    return call("to_json", value, options(options));
  }

  /** The logarithm to a base, or the natural one; NULL unless both are positive. */
  public static Column log(double base, Column value) {
    return call("log", base, value);
  }

  /**
   * The logarithm to a base, or the natural one; NULL unless both are positive. Takes columns by
   * their names.
   */
  public static Column log(double base, String columnName) {
    return call("log", base, col(columnName));
  }

  /** How much a counter has grown since the last row that has a value; NULL if it has fallen. */
  public static Column counter_diff(Column value) {
    return call("counter_diff", value);
  }

  /** As {@link #counter_diff(Column)}, and NULL also where the start time has advanced. */
  public static Column counter_diff(Column value, Column startTime) {
    return call("counter_diff", value, startTime);
  }

  /** Joins strings and arrays of strings with a separator, and skips NULLs. */
  public static Column concat_ws(String sep, Column... values) {
    return callWithRest("concat_ws", sep, values);
  }

  /** The values in a format of {@code java.util.Formatter}. */
  public static Column format_string(String format, Column... arguments) {
    return callWithRest("format_string", format, arguments);
  }

  /**
   * Removes spaces from the start; given two arguments, removes the characters of the first from
   * the second.
   */
  public static Column ltrim(Column value, Column trim) {
    return call("ltrim", trim, value);
  }

  /**
   * Removes spaces from the start; given two arguments, removes the characters of the first from
   * the second.
   */
  public static Column ltrim(Column value, String trimString) {
    return call("ltrim", trimString, value);
  }

  /** The values in a format of {@code java.util.Formatter}. */
  public static Column printf(Column format, Column... arguments) {
    return callWithRest("printf", format, arguments);
  }

  /**
   * Removes spaces from the end; given two arguments, removes the characters of the first from the
   * second.
   */
  public static Column rtrim(Column value, Column trim) {
    return call("rtrim", trim, value);
  }

  /**
   * Removes spaces from the end; given two arguments, removes the characters of the first from the
   * second.
   */
  public static Column rtrim(Column value, String trimString) {
    return call("rtrim", trimString, value);
  }

  /**
   * Removes spaces from both ends; given two arguments, removes the characters of the first from
   * the second.
   */
  public static Column trim(Column value, Column trim) {
    return call("trim", trim, value);
  }

  /**
   * Removes spaces from both ends; given two arguments, removes the characters of the first from
   * the second.
   */
  public static Column trim(Column value, String trimString) {
    return call("trim", trimString, value);
  }

  /**
   * A struct of the values. A field is named after its column or alias, or else {@code col1},
   * {@code col2} and so on. Takes columns by their names.
   */
  public static Column struct(String columnName, String... columnNames) {
    return call("struct", (Object[]) Column.named(columnName, columnNames));
  }

  /** The value so many rows before this one, or else the default. */
  public static Column lag(
      Column value, int offset, @Nullable Object defaultValue, boolean ignoreNulls) {
    return withNulls("lag", ignoreNulls, value, offset, defaultValue);
  }

  /** The value so many rows after this one, or else the default. */
  public static Column lead(
      Column value, int offset, @Nullable Object defaultValue, boolean ignoreNulls) {
    return withNulls("lead", ignoreNulls, value, offset, defaultValue);
  }

  /** The value in a row of the frame, counted from 1; NULL if there is none. */
  public static Column nth_value(Column value, int offset, boolean ignoreNulls) {
    return withNulls("nth_value", ignoreNulls, value, offset);
  }

  // GENERATED: built-in functions

  private static Column call(String name, @Nullable Object... arguments) {
    return Column.function(name, arguments);
  }

  private static Column callWithRest(String name, Object first, Object[] rest) {
    return call(name, Stream.concat(Stream.of(first), Arrays.stream(rest)).toArray());
  }

  private static Column options(Map<String, String> options) {
    return lit(options).cast(DataTypes.createMapType(DataTypes.StringType, DataTypes.StringType));
  }

  private static Column distinct(String name, Column... arguments) {
    return new Column(new Expr.Call(name, Column.exprs(arguments), CallModifiers.DISTINCT, null));
  }

  private static Column withNulls(String name, boolean ignore, @Nullable Object... arguments) {
    return new Column(
        new Expr.Call(
            name,
            JavaLiterals.all(Arrays.asList(arguments)),
            ignore ? CallModifiers.IGNORE_NULLS : CallModifiers.NONE,
            null));
  }
}
