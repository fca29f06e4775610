package dev.glint.sql;

import dev.glint.session.run.DeepStack;
import dev.glint.sql.expressions.Aggregator;
import dev.glint.sql.expressions.UserDefinedFunction;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.udf.UDF0;
import dev.glint.sql.udf.UDF1;
import dev.glint.sql.udf.UDF10;
import dev.glint.sql.udf.UDF11;
import dev.glint.sql.udf.UDF12;
import dev.glint.sql.udf.UDF13;
import dev.glint.sql.udf.UDF14;
import dev.glint.sql.udf.UDF15;
import dev.glint.sql.udf.UDF16;
import dev.glint.sql.udf.UDF17;
import dev.glint.sql.udf.UDF18;
import dev.glint.sql.udf.UDF19;
import dev.glint.sql.udf.UDF2;
import dev.glint.sql.udf.UDF20;
import dev.glint.sql.udf.UDF21;
import dev.glint.sql.udf.UDF22;
import dev.glint.sql.udf.UDF3;
import dev.glint.sql.udf.UDF4;
import dev.glint.sql.udf.UDF5;
import dev.glint.sql.udf.UDF6;
import dev.glint.sql.udf.UDF7;
import dev.glint.sql.udf.UDF8;
import dev.glint.sql.udf.UDF9;
import dev.glint.syntax.CallModifiers;
import dev.glint.syntax.Expr;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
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
@SuppressWarnings(
    "InvalidParam") // Descriptions name other functions, which look like misspelt parameters.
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

  /** SQL's NOT, which is NULL for NULL. */
  public static Column not(Column condition) {
    return call("not", condition);
  }

  /** The number with its sign changed. */
  public static Column negate(Column value) {
    return call("negative", value);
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

  /** The product of the numbers of a group, as a double. */
  public static Column product(Column value) {
    return call("product", value);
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

  /** A Java function of 0 arguments for use in columns; see {@link UDFRegistration}. */
  public static UserDefinedFunction udf(UDF0<?> function, DataType returnType) {
    return JavaFunction.scalar(0, row -> function.call(), returnType);
  }

  /** A Java function of 1 argument for use in columns; see {@link UDFRegistration}. */
  @SuppressWarnings("unchecked")
  public static UserDefinedFunction udf(UDF1<?, ?> function, DataType returnType) {
    var typed = (UDF1<Object, ?>) function;
    return JavaFunction.scalar(1, row -> typed.call(row.get(0)), returnType);
  }

  /** A Java function of 2 arguments for use in columns; see {@link UDFRegistration}. */
  @SuppressWarnings("unchecked")
  public static UserDefinedFunction udf(UDF2<?, ?, ?> function, DataType returnType) {
    var typed = (UDF2<Object, Object, ?>) function;
    return JavaFunction.scalar(2, row -> typed.call(row.get(0), row.get(1)), returnType);
  }

  /** A Java function of 3 arguments for use in columns; see {@link UDFRegistration}. */
  @SuppressWarnings("unchecked")
  public static UserDefinedFunction udf(UDF3<?, ?, ?, ?> function, DataType returnType) {
    var typed = (UDF3<Object, Object, Object, ?>) function;
    return JavaFunction.scalar(
        3, row -> typed.call(row.get(0), row.get(1), row.get(2)), returnType);
  }

  /** A Java function of 4 arguments for use in columns; see {@link UDFRegistration}. */
  @SuppressWarnings("unchecked")
  public static UserDefinedFunction udf(UDF4<?, ?, ?, ?, ?> function, DataType returnType) {
    var typed = (UDF4<Object, Object, Object, Object, ?>) function;
    return JavaFunction.scalar(
        4, row -> typed.call(row.get(0), row.get(1), row.get(2), row.get(3)), returnType);
  }

  /** A Java function of 5 arguments for use in columns; see {@link UDFRegistration}. */
  @SuppressWarnings("unchecked")
  public static UserDefinedFunction udf(UDF5<?, ?, ?, ?, ?, ?> function, DataType returnType) {
    var typed = (UDF5<Object, Object, Object, Object, Object, ?>) function;
    return JavaFunction.scalar(
        5,
        row -> typed.call(row.get(0), row.get(1), row.get(2), row.get(3), row.get(4)),
        returnType);
  }

  /** A Java function of 6 arguments for use in columns; see {@link UDFRegistration}. */
  @SuppressWarnings("unchecked")
  public static UserDefinedFunction udf(UDF6<?, ?, ?, ?, ?, ?, ?> function, DataType returnType) {
    var typed = (UDF6<Object, Object, Object, Object, Object, Object, ?>) function;
    return JavaFunction.scalar(
        6,
        row -> typed.call(row.get(0), row.get(1), row.get(2), row.get(3), row.get(4), row.get(5)),
        returnType);
  }

  /** A Java function of 7 arguments for use in columns; see {@link UDFRegistration}. */
  @SuppressWarnings("unchecked")
  public static UserDefinedFunction udf(
      UDF7<?, ?, ?, ?, ?, ?, ?, ?> function, DataType returnType) {
    var typed = (UDF7<Object, Object, Object, Object, Object, Object, Object, ?>) function;
    return JavaFunction.scalar(
        7,
        row ->
            typed.call(
                row.get(0), row.get(1), row.get(2), row.get(3), row.get(4), row.get(5), row.get(6)),
        returnType);
  }

  /** A Java function of 8 arguments for use in columns; see {@link UDFRegistration}. */
  @SuppressWarnings("unchecked")
  public static UserDefinedFunction udf(
      UDF8<?, ?, ?, ?, ?, ?, ?, ?, ?> function, DataType returnType) {
    var typed = (UDF8<Object, Object, Object, Object, Object, Object, Object, Object, ?>) function;
    return JavaFunction.scalar(
        8,
        row ->
            typed.call(
                row.get(0),
                row.get(1),
                row.get(2),
                row.get(3),
                row.get(4),
                row.get(5),
                row.get(6),
                row.get(7)),
        returnType);
  }

  /** A Java function of 9 arguments for use in columns; see {@link UDFRegistration}. */
  @SuppressWarnings("unchecked")
  public static UserDefinedFunction udf(
      UDF9<?, ?, ?, ?, ?, ?, ?, ?, ?, ?> function, DataType returnType) {
    var typed =
        (UDF9<Object, Object, Object, Object, Object, Object, Object, Object, Object, ?>) function;
    return JavaFunction.scalar(
        9,
        row ->
            typed.call(
                row.get(0),
                row.get(1),
                row.get(2),
                row.get(3),
                row.get(4),
                row.get(5),
                row.get(6),
                row.get(7),
                row.get(8)),
        returnType);
  }

  /** A Java function of 10 arguments for use in columns; see {@link UDFRegistration}. */
  @SuppressWarnings("unchecked")
  public static UserDefinedFunction udf(
      UDF10<?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?> function, DataType returnType) {
    var typed =
        (UDF10<Object, Object, Object, Object, Object, Object, Object, Object, Object, Object, ?>)
            function;
    return JavaFunction.scalar(
        10,
        row ->
            typed.call(
                row.get(0),
                row.get(1),
                row.get(2),
                row.get(3),
                row.get(4),
                row.get(5),
                row.get(6),
                row.get(7),
                row.get(8),
                row.get(9)),
        returnType);
  }

  /** A Java function of 11 arguments for use in columns; see {@link UDFRegistration}. */
  @SuppressWarnings("unchecked")
  public static UserDefinedFunction udf(
      UDF11<?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?> function, DataType returnType) {
    var typed =
        (UDF11<
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                ?>)
            function;
    return JavaFunction.scalar(
        11,
        row ->
            typed.call(
                row.get(0),
                row.get(1),
                row.get(2),
                row.get(3),
                row.get(4),
                row.get(5),
                row.get(6),
                row.get(7),
                row.get(8),
                row.get(9),
                row.get(10)),
        returnType);
  }

  /** A Java function of 12 arguments for use in columns; see {@link UDFRegistration}. */
  @SuppressWarnings("unchecked")
  public static UserDefinedFunction udf(
      UDF12<?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?> function, DataType returnType) {
    var typed =
        (UDF12<
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                ?>)
            function;
    return JavaFunction.scalar(
        12,
        row ->
            typed.call(
                row.get(0),
                row.get(1),
                row.get(2),
                row.get(3),
                row.get(4),
                row.get(5),
                row.get(6),
                row.get(7),
                row.get(8),
                row.get(9),
                row.get(10),
                row.get(11)),
        returnType);
  }

  /** A Java function of 13 arguments for use in columns; see {@link UDFRegistration}. */
  @SuppressWarnings("unchecked")
  public static UserDefinedFunction udf(
      UDF13<?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?> function, DataType returnType) {
    var typed =
        (UDF13<
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                ?>)
            function;
    return JavaFunction.scalar(
        13,
        row ->
            typed.call(
                row.get(0),
                row.get(1),
                row.get(2),
                row.get(3),
                row.get(4),
                row.get(5),
                row.get(6),
                row.get(7),
                row.get(8),
                row.get(9),
                row.get(10),
                row.get(11),
                row.get(12)),
        returnType);
  }

  /** A Java function of 14 arguments for use in columns; see {@link UDFRegistration}. */
  @SuppressWarnings("unchecked")
  public static UserDefinedFunction udf(
      UDF14<?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?> function, DataType returnType) {
    var typed =
        (UDF14<
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                ?>)
            function;
    return JavaFunction.scalar(
        14,
        row ->
            typed.call(
                row.get(0),
                row.get(1),
                row.get(2),
                row.get(3),
                row.get(4),
                row.get(5),
                row.get(6),
                row.get(7),
                row.get(8),
                row.get(9),
                row.get(10),
                row.get(11),
                row.get(12),
                row.get(13)),
        returnType);
  }

  /** A Java function of 15 arguments for use in columns; see {@link UDFRegistration}. */
  @SuppressWarnings("unchecked")
  public static UserDefinedFunction udf(
      UDF15<?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?> function, DataType returnType) {
    var typed =
        (UDF15<
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                ?>)
            function;
    return JavaFunction.scalar(
        15,
        row ->
            typed.call(
                row.get(0),
                row.get(1),
                row.get(2),
                row.get(3),
                row.get(4),
                row.get(5),
                row.get(6),
                row.get(7),
                row.get(8),
                row.get(9),
                row.get(10),
                row.get(11),
                row.get(12),
                row.get(13),
                row.get(14)),
        returnType);
  }

  /** A Java function of 16 arguments for use in columns; see {@link UDFRegistration}. */
  @SuppressWarnings("unchecked")
  public static UserDefinedFunction udf(
      UDF16<?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?> function, DataType returnType) {
    var typed =
        (UDF16<
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                ?>)
            function;
    return JavaFunction.scalar(
        16,
        row ->
            typed.call(
                row.get(0),
                row.get(1),
                row.get(2),
                row.get(3),
                row.get(4),
                row.get(5),
                row.get(6),
                row.get(7),
                row.get(8),
                row.get(9),
                row.get(10),
                row.get(11),
                row.get(12),
                row.get(13),
                row.get(14),
                row.get(15)),
        returnType);
  }

  /** A Java function of 17 arguments for use in columns; see {@link UDFRegistration}. */
  @SuppressWarnings("unchecked")
  public static UserDefinedFunction udf(
      UDF17<?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?> function, DataType returnType) {
    var typed =
        (UDF17<
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                ?>)
            function;
    return JavaFunction.scalar(
        17,
        row ->
            typed.call(
                row.get(0),
                row.get(1),
                row.get(2),
                row.get(3),
                row.get(4),
                row.get(5),
                row.get(6),
                row.get(7),
                row.get(8),
                row.get(9),
                row.get(10),
                row.get(11),
                row.get(12),
                row.get(13),
                row.get(14),
                row.get(15),
                row.get(16)),
        returnType);
  }

  /** A Java function of 18 arguments for use in columns; see {@link UDFRegistration}. */
  @SuppressWarnings("unchecked")
  public static UserDefinedFunction udf(
      UDF18<?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?> function,
      DataType returnType) {
    var typed =
        (UDF18<
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                ?>)
            function;
    return JavaFunction.scalar(
        18,
        row ->
            typed.call(
                row.get(0),
                row.get(1),
                row.get(2),
                row.get(3),
                row.get(4),
                row.get(5),
                row.get(6),
                row.get(7),
                row.get(8),
                row.get(9),
                row.get(10),
                row.get(11),
                row.get(12),
                row.get(13),
                row.get(14),
                row.get(15),
                row.get(16),
                row.get(17)),
        returnType);
  }

  /** A Java function of 19 arguments for use in columns; see {@link UDFRegistration}. */
  @SuppressWarnings("unchecked")
  public static UserDefinedFunction udf(
      UDF19<?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?> function,
      DataType returnType) {
    var typed =
        (UDF19<
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                ?>)
            function;
    return JavaFunction.scalar(
        19,
        row ->
            typed.call(
                row.get(0),
                row.get(1),
                row.get(2),
                row.get(3),
                row.get(4),
                row.get(5),
                row.get(6),
                row.get(7),
                row.get(8),
                row.get(9),
                row.get(10),
                row.get(11),
                row.get(12),
                row.get(13),
                row.get(14),
                row.get(15),
                row.get(16),
                row.get(17),
                row.get(18)),
        returnType);
  }

  /** A Java function of 20 arguments for use in columns; see {@link UDFRegistration}. */
  @SuppressWarnings("unchecked")
  public static UserDefinedFunction udf(
      UDF20<?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?> function,
      DataType returnType) {
    var typed =
        (UDF20<
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                ?>)
            function;
    return JavaFunction.scalar(
        20,
        row ->
            typed.call(
                row.get(0),
                row.get(1),
                row.get(2),
                row.get(3),
                row.get(4),
                row.get(5),
                row.get(6),
                row.get(7),
                row.get(8),
                row.get(9),
                row.get(10),
                row.get(11),
                row.get(12),
                row.get(13),
                row.get(14),
                row.get(15),
                row.get(16),
                row.get(17),
                row.get(18),
                row.get(19)),
        returnType);
  }

  /** A Java function of 21 arguments for use in columns; see {@link UDFRegistration}. */
  @SuppressWarnings("unchecked")
  public static UserDefinedFunction udf(
      UDF21<?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?> function,
      DataType returnType) {
    var typed =
        (UDF21<
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                ?>)
            function;
    return JavaFunction.scalar(
        21,
        row ->
            typed.call(
                row.get(0),
                row.get(1),
                row.get(2),
                row.get(3),
                row.get(4),
                row.get(5),
                row.get(6),
                row.get(7),
                row.get(8),
                row.get(9),
                row.get(10),
                row.get(11),
                row.get(12),
                row.get(13),
                row.get(14),
                row.get(15),
                row.get(16),
                row.get(17),
                row.get(18),
                row.get(19),
                row.get(20)),
        returnType);
  }

  /** A Java function of 22 arguments for use in columns; see {@link UDFRegistration}. */
  @SuppressWarnings("unchecked")
  public static UserDefinedFunction udf(
      UDF22<?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?> function,
      DataType returnType) {
    var typed =
        (UDF22<
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                Object,
                ?>)
            function;
    return JavaFunction.scalar(
        22,
        row ->
            typed.call(
                row.get(0),
                row.get(1),
                row.get(2),
                row.get(3),
                row.get(4),
                row.get(5),
                row.get(6),
                row.get(7),
                row.get(8),
                row.get(9),
                row.get(10),
                row.get(11),
                row.get(12),
                row.get(13),
                row.get(14),
                row.get(15),
                row.get(16),
                row.get(17),
                row.get(18),
                row.get(19),
                row.get(20),
                row.get(21)),
        returnType);
  }

  // Aggregates

  /** Whether some value is true. */
  public static Column any(Column value) {
    return call("any", value);
  }

  /** Some value; one that is not NULL if the second argument is true. */
  public static Column any_value(Column value) {
    return call("any_value", value);
  }

  /** Some value; one that is not NULL if the second argument is true. */
  public static Column any_value(Column value, Column ignoreNulls) {
    return call("any_value", value, ignoreNulls);
  }

  /** An estimate of the number of distinct values; its standard error is 5% unless given. */
  public static Column approxCountDistinct(Column expr) {
    return call("approx_count_distinct", expr);
  }

  /**
   * An estimate of the number of distinct values; its standard error is 5% unless given. Takes a
   * column by its name.
   */
  public static Column approxCountDistinct(String columnName) {
    return call("approx_count_distinct", col(columnName));
  }

  /** An estimate of the number of distinct values; its standard error is 5% unless given. */
  public static Column approxCountDistinct(Column expr, double relativeSD) {
    return call("approx_count_distinct", expr, relativeSD);
  }

  /**
   * An estimate of the number of distinct values; its standard error is 5% unless given. Takes
   * columns by their names.
   */
  public static Column approxCountDistinct(String columnName, double rsd) {
    return call("approx_count_distinct", col(columnName), rsd);
  }

  /** An estimate of the number of distinct values; its standard error is 5% unless given. */
  public static Column approx_count_distinct(Column expr) {
    return call("approx_count_distinct", expr);
  }

  /**
   * An estimate of the number of distinct values; its standard error is 5% unless given. Takes a
   * column by its name.
   */
  public static Column approx_count_distinct(String columnName) {
    return call("approx_count_distinct", col(columnName));
  }

  /** An estimate of the number of distinct values; its standard error is 5% unless given. */
  public static Column approx_count_distinct(Column expr, double relativeSD) {
    return call("approx_count_distinct", expr, relativeSD);
  }

  /**
   * An estimate of the number of distinct values; its standard error is 5% unless given. Takes
   * columns by their names.
   */
  public static Column approx_count_distinct(String columnName, double rsd) {
    return call("approx_count_distinct", col(columnName), rsd);
  }

  /** A value whose rank is within 1/{@code accuracy} of a quantile's, found in little memory. */
  public static Column approx_percentile(Column col, Column percentage, Column accuracy) {
    return call("approx_percentile", col, percentage, accuracy);
  }

  /** The values as an array, without NULLs unless RESPECT NULLS. */
  public static Column array_agg(Column value) {
    return call("array_agg", value);
  }

  /** The mean of the numbers or intervals. */
  public static Column avg(Column value) {
    return call("avg", value);
  }

  /** The mean of the numbers or intervals. Takes a column by its name. */
  public static Column avg(String columnName) {
    return call("avg", col(columnName));
  }

  /** The bitwise AND of the integers. */
  public static Column bit_and(Column value) {
    return call("bit_and", value);
  }

  /** The bitwise OR of the integers. */
  public static Column bit_or(Column value) {
    return call("bit_or", value);
  }

  /** The bitwise XOR of the integers. */
  public static Column bit_xor(Column value) {
    return call("bit_xor", value);
  }

  /** Whether every value that is not NULL is true. */
  public static Column bool_and(Column value) {
    return call("bool_and", value);
  }

  /** Whether some value is true. */
  public static Column bool_or(Column value) {
    return call("bool_or", value);
  }

  /** The values as an array, without NULLs unless RESPECT NULLS. */
  public static Column collect_list(Column value) {
    return call("collect_list", value);
  }

  /** The values as an array, without NULLs unless RESPECT NULLS. Takes a column by its name. */
  public static Column collect_list(String columnName) {
    return call("collect_list", col(columnName));
  }

  /** The distinct values as an array, in ascending order. */
  public static Column collect_set(Column value) {
    return call("collect_set", value);
  }

  /** The distinct values as an array, in ascending order. Takes a column by its name. */
  public static Column collect_set(String columnName) {
    return call("collect_set", col(columnName));
  }

  /** The distinct elements of all the arrays, in ascending order. */
  public static Column collect_union(Column value) {
    return call("collect_union", value);
  }

  /** The distinct elements of all the arrays, in ascending order. Takes a column by its name. */
  public static Column collect_union(String columnName) {
    return call("collect_union", col(columnName));
  }

  /** Pearson's correlation coefficient. */
  public static Column corr(Column y, Column x) {
    return call("corr", y, x);
  }

  /** Pearson's correlation coefficient. Takes columns by their names. */
  public static Column corr(String columnName1, String columnName2) {
    return call("corr", col(columnName1), col(columnName2));
  }

  /** The number of rows in which no argument is NULL; {@code count(*)} counts all. */
  public static Column count(Column value) {
    return call("count", value.isStar ? lit(1) : value);
  }

  /**
   * The number of rows in which no argument is NULL; {@code count(*)} counts all. Takes a column by
   * its name.
   */
  public static Column count(String columnName) {
    return call("count", col(columnName));
  }

  /** The number of rows for which the condition is true. */
  public static Column count_if(Column value) {
    return call("count_if", value);
  }

  /** The covariance of a population. */
  public static Column covar_pop(Column y, Column x) {
    return call("covar_pop", y, x);
  }

  /** The covariance of a population. Takes columns by their names. */
  public static Column covar_pop(String columnName1, String columnName2) {
    return call("covar_pop", col(columnName1), col(columnName2));
  }

  /** The covariance of a sample. */
  public static Column covar_samp(Column y, Column x) {
    return call("covar_samp", y, x);
  }

  /** The covariance of a sample. Takes columns by their names. */
  public static Column covar_samp(String columnName1, String columnName2) {
    return call("covar_samp", col(columnName1), col(columnName2));
  }

  /** Whether every value that is not NULL is true. */
  public static Column every(Column value) {
    return call("every", value);
  }

  /** The first value; the first that is not NULL if the second argument is true. */
  public static Column first(Column value) {
    return call("first", value);
  }

  /**
   * The first value; the first that is not NULL if the second argument is true. Takes a column by
   * its name.
   */
  public static Column first(String columnName) {
    return call("first", col(columnName));
  }

  /** The first value; the first that is not NULL if the second argument is true. */
  public static Column first(Column value, boolean ignoreNulls) {
    return call("first", value, ignoreNulls);
  }

  /**
   * The first value; the first that is not NULL if the second argument is true. Takes columns by
   * their names.
   */
  public static Column first(String columnName, boolean ignoreNulls) {
    return call("first", col(columnName), ignoreNulls);
  }

  /** The first value; the first that is not NULL if the second argument is true. */
  public static Column first_value(Column value) {
    return call("first_value", value);
  }

  /** The first value; the first that is not NULL if the second argument is true. */
  public static Column first_value(Column value, Column ignoreNulls) {
    return call("first_value", value, ignoreNulls);
  }

  /** Bins that follow the data, each a centre {@code x} and a count {@code y}. */
  public static Column histogram_numeric(Column expr, Column nBins) {
    return call("histogram_numeric", expr, nBins);
  }

  /** The excess kurtosis of a population. */
  public static Column kurtosis(Column value) {
    return call("kurtosis", value);
  }

  /** The excess kurtosis of a population. Takes a column by its name. */
  public static Column kurtosis(String columnName) {
    return call("kurtosis", col(columnName));
  }

  /** The last value; the last that is not NULL if the second argument is true. */
  public static Column last(Column value) {
    return call("last", value);
  }

  /**
   * The last value; the last that is not NULL if the second argument is true. Takes a column by its
   * name.
   */
  public static Column last(String columnName) {
    return call("last", col(columnName));
  }

  /** The last value; the last that is not NULL if the second argument is true. */
  public static Column last(Column value, boolean ignoreNulls) {
    return call("last", value, ignoreNulls);
  }

  /**
   * The last value; the last that is not NULL if the second argument is true. Takes columns by
   * their names.
   */
  public static Column last(String columnName, boolean ignoreNulls) {
    return call("last", col(columnName), ignoreNulls);
  }

  /** The last value; the last that is not NULL if the second argument is true. */
  public static Column last_value(Column value) {
    return call("last_value", value);
  }

  /** The last value; the last that is not NULL if the second argument is true. */
  public static Column last_value(Column value, Column ignoreNulls) {
    return call("last_value", value, ignoreNulls);
  }

  /** The strings or binary values joined, in the order of WITHIN GROUP. */
  public static Column listagg(Column expr) {
    return call("listagg", expr);
  }

  /** The strings or binary values joined, in the order of WITHIN GROUP. */
  public static Column listagg(Column expr, Column delimiter) {
    return call("listagg", expr, delimiter);
  }

  /** The greatest value. */
  public static Column max(Column value) {
    return call("max", value);
  }

  /** The greatest value. Takes a column by its name. */
  public static Column max(String columnName) {
    return call("max", col(columnName));
  }

  /** The value in the row with the greatest key, or an array of the best {@code k}. */
  public static Column max_by(Column value, Column key) {
    return call("max_by", value, key);
  }

  /** The value in the row with the greatest key, or an array of the best {@code k}. */
  public static Column max_by(Column value, Column key, Column k) {
    return call("max_by", value, key, k);
  }

  /** The value in the row with the greatest key, or an array of the best {@code k}. */
  public static Column max_by(Column value, Column key, int k) {
    return call("max_by", value, key, k);
  }

  /** The mean of the numbers or intervals. */
  public static Column mean(Column value) {
    return call("avg", value);
  }

  /** The mean of the numbers or intervals. Takes a column by its name. */
  public static Column mean(String columnName) {
    return call("avg", col(columnName));
  }

  /** The middle number or interval, or the mean of the middle two. */
  public static Column median(Column value) {
    return call("median", value);
  }

  /** The least value. */
  public static Column min(Column value) {
    return call("min", value);
  }

  /** The least value. Takes a column by its name. */
  public static Column min(String columnName) {
    return call("min", col(columnName));
  }

  /** The value in the row with the least key, or an array of the best {@code k}. */
  public static Column min_by(Column value, Column key) {
    return call("min_by", value, key);
  }

  /** The value in the row with the least key, or an array of the best {@code k}. */
  public static Column min_by(Column value, Column key, Column k) {
    return call("min_by", value, key, k);
  }

  /** The value in the row with the least key, or an array of the best {@code k}. */
  public static Column min_by(Column value, Column key, int k) {
    return call("min_by", value, key, k);
  }

  /** The most frequent value; of several, the least, or the first WITHIN GROUP. */
  public static Column mode(Column expr) {
    return call("mode", expr);
  }

  /** The most frequent value; of several, the least, or the first WITHIN GROUP. */
  public static Column mode(Column expr, boolean deterministic) {
    return call("mode", expr, deterministic);
  }

  /** The interpolated quantile at a fraction, or at each of an array. */
  public static Column percentile(Column col, Column percentage) {
    return call("percentile", col, percentage);
  }

  /** The interpolated quantile at a fraction, or at each of an array. */
  public static Column percentile(Column col, Column percentage, Column frequency) {
    return call("percentile", col, percentage, frequency);
  }

  /** A value whose rank is within 1/{@code accuracy} of a quantile's, found in little memory. */
  public static Column percentile_approx(Column col, Column percentage, Column accuracy) {
    return call("percentile_approx", col, percentage, accuracy);
  }

  /** The mean of x, in the pairs in which neither is NULL. */
  public static Column regr_avgx(Column y, Column x) {
    return call("regr_avgx", y, x);
  }

  /** The mean of y, in the pairs in which neither is NULL. */
  public static Column regr_avgy(Column y, Column x) {
    return call("regr_avgy", y, x);
  }

  /** The number of pairs in which neither is NULL. */
  public static Column regr_count(Column y, Column x) {
    return call("regr_count", y, x);
  }

  /** Where the least-squares line meets x = 0. */
  public static Column regr_intercept(Column y, Column x) {
    return call("regr_intercept", y, x);
  }

  /** The share of y's variance that x explains. */
  public static Column regr_r2(Column y, Column x) {
    return call("regr_r2", y, x);
  }

  /** The slope of the least-squares line. */
  public static Column regr_slope(Column y, Column x) {
    return call("regr_slope", y, x);
  }

  /** The sum of the squared deviations of x. */
  public static Column regr_sxx(Column y, Column x) {
    return call("regr_sxx", y, x);
  }

  /** The sum of the products of the deviations. */
  public static Column regr_sxy(Column y, Column x) {
    return call("regr_sxy", y, x);
  }

  /** The sum of the squared deviations of y. */
  public static Column regr_syy(Column y, Column x) {
    return call("regr_syy", y, x);
  }

  /** The skewness of a population. */
  public static Column skewness(Column value) {
    return call("skewness", value);
  }

  /** The skewness of a population. Takes a column by its name. */
  public static Column skewness(String columnName) {
    return call("skewness", col(columnName));
  }

  /** Whether some value is true. */
  public static Column some(Column value) {
    return call("some", value);
  }

  /** The standard deviation of a sample. */
  public static Column std(Column value) {
    return call("std", value);
  }

  /** The standard deviation of a sample. */
  public static Column stddev(Column value) {
    return call("stddev", value);
  }

  /** The standard deviation of a sample. Takes a column by its name. */
  public static Column stddev(String columnName) {
    return call("stddev", col(columnName));
  }

  /** The standard deviation of a population. */
  public static Column stddev_pop(Column value) {
    return call("stddev_pop", value);
  }

  /** The standard deviation of a population. Takes a column by its name. */
  public static Column stddev_pop(String columnName) {
    return call("stddev_pop", col(columnName));
  }

  /** The standard deviation of a sample. */
  public static Column stddev_samp(Column value) {
    return call("stddev_samp", value);
  }

  /** The standard deviation of a sample. Takes a column by its name. */
  public static Column stddev_samp(String columnName) {
    return call("stddev_samp", col(columnName));
  }

  /** The strings or binary values joined, in the order of WITHIN GROUP. */
  public static Column string_agg(Column expr) {
    return call("string_agg", expr);
  }

  /** The strings or binary values joined, in the order of WITHIN GROUP. */
  public static Column string_agg(Column expr, Column delimiter) {
    return call("string_agg", expr, delimiter);
  }

  /** The sum of the numbers or intervals. */
  public static Column sum(Column value) {
    return call("sum", value);
  }

  /** The sum of the numbers or intervals. Takes a column by its name. */
  public static Column sum(String columnName) {
    return call("sum", col(columnName));
  }

  /** The mean, or NULL if it overflows. */
  public static Column try_avg(Column value) {
    return call("try_avg", value);
  }

  /** The sum, or NULL if it overflows. */
  public static Column try_sum(Column value) {
    return call("try_sum", value);
  }

  /** The variance of a population. */
  public static Column var_pop(Column value) {
    return call("var_pop", value);
  }

  /** The variance of a population. Takes a column by its name. */
  public static Column var_pop(String columnName) {
    return call("var_pop", col(columnName));
  }

  /** The variance of a sample. */
  public static Column var_samp(Column value) {
    return call("var_samp", value);
  }

  /** The variance of a sample. Takes a column by its name. */
  public static Column var_samp(String columnName) {
    return call("var_samp", col(columnName));
  }

  /** The variance of a sample. */
  public static Column variance(Column value) {
    return call("variance", value);
  }

  /** The variance of a sample. Takes a column by its name. */
  public static Column variance(String columnName) {
    return call("variance", col(columnName));
  }

  // Arrays and maps

  /** An array of the values, in the type that holds them all. */
  public static Column array(Column... values) {
    return call("array", (Object[]) values);
  }

  /** An array of the values, in the type that holds them all. Takes columns by their names. */
  public static Column array(String columnName, String... columnNames) {
    return call("array", (Object[]) Column.named(columnName, columnNames));
  }

  /** The array with the element added at its end. */
  public static Column array_append(Column array, @Nullable Object element) {
    return call("array_append", array, element);
  }

  /** The array without its NULLs. */
  public static Column array_compact(Column array) {
    return call("array_compact", array);
  }

  /** Whether the array holds the value; NULL if it does not but holds a NULL. */
  public static Column array_contains(Column array, @Nullable Object value) {
    return call("array_contains", array, value);
  }

  /** The array without repeated elements. */
  public static Column array_distinct(Column array) {
    return call("array_distinct", array);
  }

  /** The distinct elements of the first array that the second lacks. */
  public static Column array_except(Column array1, Column array2) {
    return call("array_except", array1, array2);
  }

  /**
   * The array with the value placed at a position counted from 1 or back from -1. A gap is filled
   * with NULLs.
   */
  public static Column array_insert(Column array, Column pos, Column val) {
    return call("array_insert", array, pos, val);
  }

  /** The distinct elements of the first array that the second holds too. */
  public static Column array_intersect(Column array1, Column array2) {
    return call("array_intersect", array1, array2);
  }

  /** The greatest element that is not NULL; NaN is above all numbers. */
  public static Column array_max(Column array) {
    return call("array_max", array);
  }

  /** The least element that is not NULL. */
  public static Column array_min(Column array) {
    return call("array_min", array);
  }

  /** The position, from 1, where the value first occurs, or 0. */
  public static Column array_position(Column array, @Nullable Object element) {
    return call("array_position", array, element);
  }

  /** The array with the element added at its start. */
  public static Column array_prepend(Column array, @Nullable Object element) {
    return call("array_prepend", array, element);
  }

  /** The array without the elements that equal the value. */
  public static Column array_remove(Column array, @Nullable Object element) {
    return call("array_remove", array, element);
  }

  /** An array that holds the element {@code count} times. */
  public static Column array_repeat(Column element, Column count) {
    return call("array_repeat", element, count);
  }

  /** An array that holds the element {@code count} times. */
  public static Column array_repeat(Column element, int count) {
    return call("array_repeat", element, count);
  }

  /** The number of elements. */
  public static Column array_size(Column array) {
    return call("array_size", array);
  }

  /** The distinct elements of both arrays. */
  public static Column array_union(Column array1, Column array2) {
    return call("array_union", array1, array2);
  }

  /**
   * Whether the arrays share an element; NULL if they do not, neither is empty, and one holds a
   * NULL.
   */
  public static Column arrays_overlap(Column array1, Column array2) {
    return call("arrays_overlap", array1, array2);
  }

  /**
   * An array of structs, the nth of which holds the nth element of each array, or NULL past its
   * end.
   */
  public static Column arrays_zip(Column... values) {
    return call("arrays_zip", (Object[]) values);
  }

  /** The number of elements or entries. With ANSI mode off it is -1 for NULL. */
  public static Column cardinality(Column expr) {
    return call("cardinality", expr);
  }

  /**
   * The element at a position counted from 1 or back from -1, or the value of a map's key. In ANSI
   * mode a position outside the array is an error.
   */
  public static Column element_at(Column collection, @Nullable Object key) {
    return call("element_at", collection, key);
  }

  /** The elements of an array's arrays, one after another; NULL if one of those is NULL. */
  public static Column flatten(Column arrayOfArrays) {
    return call("flatten", arrayOfArrays);
  }

  /** The element at an index counted from 0, or NULL if there is none. */
  public static Column get(Column array, Column index) {
    return call("get", array, index);
  }

  /** A map from keys, each followed by its value. */
  public static Column map(Column... values) {
    return call("map", (Object[]) values);
  }

  /** The entries of all the maps. */
  public static Column map_concat(Column... values) {
    return call("map_concat", (Object[]) values);
  }

  /** Whether the map has the key. */
  public static Column map_contains_key(Column map, @Nullable Object key) {
    return call("map_contains_key", map, key);
  }

  /** The entries, as an array of structs of {@code key} and {@code value}. */
  public static Column map_entries(Column map) {
    return call("map_entries", map);
  }

  /** A map from an array of keys and an array of as many values. */
  public static Column map_from_arrays(Column keys, Column values) {
    return call("map_from_arrays", keys, values);
  }

  /** A map from an array of structs of a key and a value. */
  public static Column map_from_entries(Column arrayOfEntries) {
    return call("map_from_entries", arrayOfEntries);
  }

  /** The keys, as an array. */
  public static Column map_keys(Column map) {
    return call("map_keys", map);
  }

  /** The values, as an array. */
  public static Column map_values(Column map) {
    return call("map_values", map);
  }

  /**
   * The integers, dates or timestamps from {@code start} to {@code stop}. The step is 1 or one day,
   * up or down, unless given.
   */
  public static Column sequence(Column start, Column stop) {
    return call("sequence", start, stop);
  }

  /**
   * The integers, dates or timestamps from {@code start} to {@code stop}. The step is 1 or one day,
   * up or down, unless given.
   */
  public static Column sequence(Column start, Column stop, Column step) {
    return call("sequence", start, stop, step);
  }

  /** The number of elements or entries. With ANSI mode off it is -1 for NULL. */
  public static Column size(Column expr) {
    return call("size", expr);
  }

  /** Up to {@code length} elements from a position counted from 1 or back from -1. */
  public static Column slice(Column array, Column start, Column length) {
    return call("slice", array, start, length);
  }

  /** Up to {@code length} elements from a position counted from 1 or back from -1. */
  public static Column slice(Column array, int start, int length) {
    return call("slice", array, start, length);
  }

  /** The array in ascending order with NULLs first, or in descending order with NULLs last. */
  public static Column sort_array(Column base) {
    return call("sort_array", base);
  }

  /** The array in ascending order with NULLs first, or in descending order with NULLs last. */
  public static Column sort_array(Column base, boolean ascendingOrder) {
    return call("sort_array", base, ascendingOrder);
  }

  /** As {@code element_at}, but NULL for a position outside the array. */
  public static Column try_element_at(Column collection, Column key) {
    return call("try_element_at", collection, key);
  }

  /** The cosine of the angle between two arrays of floats; NULL if one has no length. */
  public static Column vector_cosine_similarity(Column array1, Column array2) {
    return call("vector_cosine_similarity", array1, array2);
  }

  /** The dot product of two arrays of floats. */
  public static Column vector_inner_product(Column array1, Column array2) {
    return call("vector_inner_product", array1, array2);
  }

  /** The Euclidean distance between two arrays of floats. */
  public static Column vector_l2_distance(Column array1, Column array2) {
    return call("vector_l2_distance", array1, array2);
  }

  /** The norm of an array of floats, of degree 1, 2 or infinity. */
  public static Column vector_norm(Column vector) {
    return call("vector_norm", vector);
  }

  /** The norm of an array of floats, of degree 1, 2 or infinity. */
  public static Column vector_norm(Column vector, Column degree) {
    return call("vector_norm", vector, degree);
  }

  /** An array of floats divided by its norm; NULL if that is 0. */
  public static Column vector_normalize(Column vector) {
    return call("vector_normalize", vector);
  }

  /** An array of floats divided by its norm; NULL if that is 0. */
  public static Column vector_normalize(Column vector, Column degree) {
    return call("vector_normalize", vector, degree);
  }

  // Binary values and encodings

  /** The bytes in Base64, in lines of 76 characters. */
  public static Column base64(Column bin) {
    return call("base64", bin);
  }

  /**
   * Given two arguments, the inverse of {@code encode}. Given more, the result that follows the
   * first search value equal to the first argument, or else the last argument if it has no partner.
   */
  public static Column decode(Column expr, String charsetOrSearch) {
    return call("decode", expr, charsetOrSearch);
  }

  /** The string's bytes in US-ASCII, ISO-8859-1, UTF-8, UTF-16, UTF-16BE, UTF-16LE or UTF-32. */
  public static Column encode(Column str, String charset) {
    return call("encode", str, charset);
  }

  /** The bytes of Base32 text, in which other characters are skipped. */
  public static Column from_base32(Column str) {
    return call("from_base32", str);
  }

  /** Whether the bytes are valid UTF-8. */
  public static Column is_valid_utf8(Column str) {
    return call("is_valid_utf8", str);
  }

  /** The string with U+FFFD in place of each invalid sequence. */
  public static Column make_valid_utf8(Column str) {
    return call("make_valid_utf8", str);
  }

  /** The bytes in Base32. */
  public static Column to_base32(Column bin) {
    return call("to_base32", bin);
  }

  /**
   * The bytes that a string spells in {@code hex}, which is the default, {@code base64} or {@code
   * utf-8}.
   */
  public static Column to_binary(Column str) {
    return call("to_binary", str);
  }

  /**
   * The bytes that a string spells in {@code hex}, which is the default, {@code base64} or {@code
   * utf-8}.
   */
  public static Column to_binary(Column str, Column fmt) {
    return call("to_binary", str, fmt);
  }

  /** As {@code to_binary}, but NULL instead of an error. */
  public static Column try_to_binary(Column str) {
    return call("try_to_binary", str);
  }

  /** As {@code to_binary}, but NULL instead of an error. */
  public static Column try_to_binary(Column str, Column fmt) {
    return call("try_to_binary", str, fmt);
  }

  /** The string if it is valid UTF-8, or else NULL. */
  public static Column try_validate_utf8(Column str) {
    return call("try_validate_utf8", str);
  }

  /** The bytes of Base64 text, in which other characters are skipped. */
  public static Column unbase64(Column str) {
    return call("unbase64", str);
  }

  /** The string if it is valid UTF-8, or else an error. */
  public static Column validate_utf8(Column str) {
    return call("validate_utf8", str);
  }

  // Bitmaps

  /** The intersection of the bitmaps. */
  public static Column bitmap_and_agg(Column col) {
    return call("bitmap_and_agg", col);
  }

  /** The integer's position in its bucket's bitmap. */
  public static Column bitmap_bit_position(Column col) {
    return call("bitmap_bit_position", col);
  }

  /** The bucket whose bitmap holds the integer. */
  public static Column bitmap_bucket_number(Column col) {
    return call("bitmap_bucket_number", col);
  }

  /** The bitmap of the positions. */
  public static Column bitmap_construct_agg(Column col) {
    return call("bitmap_construct_agg", col);
  }

  /** The number of bits that are set. */
  public static Column bitmap_count(Column col) {
    return call("bitmap_count", col);
  }

  /** The union of the bitmaps. */
  public static Column bitmap_or_agg(Column col) {
    return call("bitmap_or_agg", col);
  }

  // Bitwise functions

  /** The number of set bits in an integer, taken as 64 bits wide, or in a boolean. */
  public static Column bit_count(Column value) {
    return call("bit_count", value);
  }

  /** The bit at a position, counted from 0 at the right. */
  public static Column bit_get(Column value, Column position) {
    return call("bit_get", value, position);
  }

  /** The bit at a position, counted from 0 at the right. */
  public static Column getbit(Column value, Column position) {
    return call("getbit", value, position);
  }

  /** The bits moved to the left. */
  public static Column shiftLeft(Column value, int distance) {
    return call("shiftleft", value, distance);
  }

  /** The bits moved to the right, keeping the sign. */
  public static Column shiftRight(Column value, int distance) {
    return call("shiftright", value, distance);
  }

  /** The bits moved to the right, with zeros coming in. */
  public static Column shiftRightUnsigned(Column value, int distance) {
    return call("shiftrightunsigned", value, distance);
  }

  /** The bits moved to the left. */
  public static Column shiftleft(Column value, int distance) {
    return call("shiftleft", value, distance);
  }

  /** The bits moved to the right, keeping the sign. */
  public static Column shiftright(Column value, int distance) {
    return call("shiftright", value, distance);
  }

  /** The bits moved to the right, with zeros coming in. */
  public static Column shiftrightunsigned(Column value, int distance) {
    return call("shiftrightunsigned", value, distance);
  }

  // CSV

  /** The struct that a line of CSV spells, by a schema in DDL and the options of the CSV format. */
  public static Column from_csv(Column value, Column schema, Map<String, String> options) {
    return call("from_csv", value, schema, options(options));
  }

  /** The type of a constant line of CSV, in DDL. */
  public static Column schema_of_csv(Column csv) {
    return call("schema_of_csv", csv);
  }

  /** The type of a constant line of CSV, in DDL. */
  public static Column schema_of_csv(String csv) {
    return call("schema_of_csv", csv);
  }

  /** The type of a constant line of CSV, in DDL. */
  public static Column schema_of_csv(Column csv, Map<String, String> options) {
    return call("schema_of_csv", csv, options(options));
  }

  /** A struct as a line of CSV. */
  public static Column to_csv(Column expr) {
    return call("to_csv", expr);
  }

  /** A struct as a line of CSV. */
  public static Column to_csv(Column value, Map<String, String> options) {
    return call("to_csv", value, options(options));
  }

  // Conditional functions

  /** The first argument that is not NULL. */
  public static Column coalesce(Column... values) {
    return call("coalesce", (Object[]) values);
  }

  /** The largest argument, NULLs apart. */
  public static Column greatest(Column... values) {
    return call("greatest", (Object[]) values);
  }

  /** The largest argument, NULLs apart. Takes columns by their names. */
  public static Column greatest(String columnName, String... columnNames) {
    return call("greatest", (Object[]) Column.named(columnName, columnNames));
  }

  /** The value, or the replacement if it is NULL. */
  public static Column ifnull(Column value, Column replacement) {
    return call("ifnull", value, replacement);
  }

  /** Whether a number is NaN; false for NULL. */
  public static Column isnan(Column value) {
    return call("isnan", value);
  }

  /** The smallest argument, NULLs apart. */
  public static Column least(Column... values) {
    return call("least", (Object[]) values);
  }

  /** The smallest argument, NULLs apart. Takes columns by their names. */
  public static Column least(String columnName, String... columnNames) {
    return call("least", (Object[]) Column.named(columnName, columnNames));
  }

  /** The value, or the replacement if it is NaN. */
  public static Column nanvl(Column value, Column replacement) {
    return call("nanvl", value, replacement);
  }

  /** NULL if the values are equal, and otherwise the first. */
  public static Column nullif(Column value, Column other) {
    return call("nullif", value, other);
  }

  /** NULL if the value is zero, and otherwise the value. */
  public static Column nullifzero(Column value) {
    return call("nullifzero", value);
  }

  /** The value, or the replacement if it is NULL. */
  public static Column nvl(Column value, Column replacement) {
    return call("nvl", value, replacement);
  }

  /** The second argument if the first is not NULL, and otherwise the third. */
  public static Column nvl2(Column value, Column ifValue, Column ifNull) {
    return call("nvl2", value, ifValue, ifNull);
  }

  /** Zero if the value is NULL, and otherwise the value. */
  public static Column zeroifnull(Column value) {
    return call("zeroifnull", value);
  }

  // Date and time functions

  /** The date some months later, or the last day of that month if it is shorter. */
  public static Column add_months(Column date, Column months) {
    return call("add_months", date, months);
  }

  /** The date some months later, or the last day of that month if it is shorter. */
  public static Column add_months(Column date, int months) {
    return call("add_months", date, months);
  }

  /** A wall-clock time of one zone, by default the session's, as that of another. */
  public static Column convert_timezone(Column from, Column to) {
    return call("convert_timezone", from, to);
  }

  /** A wall-clock time of one zone, by default the session's, as that of another. */
  public static Column convert_timezone(Column from, Column to, Column timestamp) {
    return call("convert_timezone", from, to, timestamp);
  }

  /** The day on which the query started. */
  public static Column curdate() {
    return call("curdate");
  }

  /** The day on which the query started. */
  public static Column current_date() {
    return call("current_date");
  }

  /** The instant at which the query started. */
  public static Column current_timestamp() {
    return call("current_timestamp");
  }

  /** The session's time zone. */
  public static Column current_timezone() {
    return call("current_timezone");
  }

  /** The date some days later. */
  public static Column date_add(Column date, Column days) {
    return call("date_add", date, days);
  }

  /** The date some days later. */
  public static Column date_add(Column date, int days) {
    return call("date_add", date, days);
  }

  /** The days from the second date to the first. */
  public static Column date_diff(Column end, Column start) {
    return call("date_diff", end, start);
  }

  /** A timestamp as text in a pattern. */
  public static Column date_format(Column timestamp, String format) {
    return call("date_format", timestamp, format);
  }

  /** The date some days after 1970-01-01. */
  public static Column date_from_unix_date(Column days) {
    return call("date_from_unix_date", days);
  }

  /**
   * A field of a date, timestamp or interval: YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DOW,
   * DOW_ISO, DOY, HOUR, MINUTE or SECOND.
   */
  public static Column date_part(Column field, Column source) {
    return call("date_part", field, source);
  }

  /** The date some days earlier. */
  public static Column date_sub(Column date, Column days) {
    return call("date_sub", date, days);
  }

  /** The date some days earlier. */
  public static Column date_sub(Column date, int days) {
    return call("date_sub", date, days);
  }

  /** The start of the timestamp's unit, from YEAR to MICROSECOND; NULL for an unknown unit. */
  public static Column date_trunc(String unit, Column timestamp) {
    return call("date_trunc", unit, timestamp);
  }

  /** The date some days later. */
  public static Column dateadd(Column date, Column days) {
    return call("dateadd", date, days);
  }

  /** The days from the second date to the first. */
  public static Column datediff(Column end, Column start) {
    return call("datediff", end, start);
  }

  /**
   * A field of a date, timestamp or interval: YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DOW,
   * DOW_ISO, DOY, HOUR, MINUTE or SECOND.
   */
  public static Column datepart(Column field, Column source) {
    return call("datepart", field, source);
  }

  /** The day of the month. */
  public static Column day(Column datetime) {
    return call("day", datetime);
  }

  /** The day of the week, in three English letters. */
  public static Column dayname(Column datetime) {
    return call("dayname", datetime);
  }

  /** The day of the month. */
  public static Column dayofmonth(Column datetime) {
    return call("dayofmonth", datetime);
  }

  /** The day of the week, from 1 for Sunday to 7 for Saturday. */
  public static Column dayofweek(Column datetime) {
    return call("dayofweek", datetime);
  }

  /** The day of the year. */
  public static Column dayofyear(Column datetime) {
    return call("dayofyear", datetime);
  }

  /**
   * A field of a date, timestamp or interval: YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DOW,
   * DOW_ISO, DOY, HOUR, MINUTE or SECOND.
   */
  public static Column extract(Column field, Column source) {
    return call("extract", field, source);
  }

  /** Seconds since 1970, as text in a pattern. */
  public static Column from_unixtime(Column seconds) {
    return call("from_unixtime", seconds);
  }

  /** Seconds since 1970, as text in a pattern. */
  public static Column from_unixtime(Column seconds, String format) {
    return call("from_unixtime", seconds, format);
  }

  /** The wall-clock time in a zone, when it is the given time in UTC. */
  public static Column from_utc_timestamp(Column timestamp, Column zone) {
    return call("from_utc_timestamp", timestamp, zone);
  }

  /** The wall-clock time in a zone, when it is the given time in UTC. */
  public static Column from_utc_timestamp(Column timestamp, String zone) {
    return call("from_utc_timestamp", timestamp, zone);
  }

  /** The hour, from 0 to 23. */
  public static Column hour(Column datetime) {
    return call("hour", datetime);
  }

  /** The last day of the date's month. */
  public static Column last_day(Column date) {
    return call("last_day", date);
  }

  /** The wall-clock time at which the query started. */
  public static Column localtimestamp() {
    return call("localtimestamp");
  }

  /** The date of a year, a month and a day. */
  public static Column make_date(Column year, Column month, Column day) {
    return call("make_date", year, month, day);
  }

  /** A day-time interval. */
  public static Column make_dt_interval() {
    return call("make_dt_interval");
  }

  /** A day-time interval. */
  public static Column make_dt_interval(Column days) {
    return call("make_dt_interval", days);
  }

  /** A day-time interval. */
  public static Column make_dt_interval(Column days, Column hours) {
    return call("make_dt_interval", days, hours);
  }

  /** A day-time interval. */
  public static Column make_dt_interval(Column days, Column hours, Column mins) {
    return call("make_dt_interval", days, hours, mins);
  }

  /** A day-time interval. */
  public static Column make_dt_interval(Column days, Column hours, Column mins, Column secs) {
    return call("make_dt_interval", days, hours, mins, secs);
  }

  /** A calendar interval, which may mix months with days and times. */
  public static Column make_interval() {
    return call("make_interval");
  }

  /** A calendar interval, which may mix months with days and times. */
  public static Column make_interval(Column years) {
    return call("make_interval", years);
  }

  /** A calendar interval, which may mix months with days and times. */
  public static Column make_interval(Column years, Column months) {
    return call("make_interval", years, months);
  }

  /** A calendar interval, which may mix months with days and times. */
  public static Column make_interval(Column years, Column months, Column weeks) {
    return call("make_interval", years, months, weeks);
  }

  /** A calendar interval, which may mix months with days and times. */
  public static Column make_interval(Column years, Column months, Column weeks, Column days) {
    return call("make_interval", years, months, weeks, days);
  }

  /** A calendar interval, which may mix months with days and times. */
  public static Column make_interval(
      Column years, Column months, Column weeks, Column days, Column hours) {
    return call("make_interval", years, months, weeks, days, hours);
  }

  /** A calendar interval, which may mix months with days and times. */
  public static Column make_interval(
      Column years, Column months, Column weeks, Column days, Column hours, Column mins) {
    return call("make_interval", years, months, weeks, days, hours, mins);
  }

  /** A calendar interval, which may mix months with days and times. */
  public static Column make_interval(
      Column years,
      Column months,
      Column weeks,
      Column days,
      Column hours,
      Column mins,
      Column secs) {
    return call("make_interval", years, months, weeks, days, hours, mins, secs);
  }

  /** The timestamp of its fields, or of the start of a date. */
  public static Column make_timestamp(Column year, Column month) {
    return call("make_timestamp", year, month);
  }

  /** The timestamp of its fields, or of the start of a date. */
  public static Column make_timestamp(Column year, Column month, Column day) {
    return call("make_timestamp", year, month, day);
  }

  /** The timestamp of its fields, or of the start of a date. */
  public static Column make_timestamp(
      Column year, Column month, Column day, Column hour, Column min, Column sec) {
    return call("make_timestamp", year, month, day, hour, min, sec);
  }

  /** The timestamp of its fields, or of the start of a date. */
  public static Column make_timestamp(
      Column year, Column month, Column day, Column hour, Column min, Column sec, Column timezone) {
    return call("make_timestamp", year, month, day, hour, min, sec, timezone);
  }

  /** As {@code make_timestamp}, always in the session's zone. */
  public static Column make_timestamp_ltz(
      Column year, Column month, Column day, Column hour, Column min, Column sec) {
    return call("make_timestamp_ltz", year, month, day, hour, min, sec);
  }

  /** As {@code make_timestamp}, always in the session's zone. */
  public static Column make_timestamp_ltz(
      Column year, Column month, Column day, Column hour, Column min, Column sec, Column timezone) {
    return call("make_timestamp_ltz", year, month, day, hour, min, sec, timezone);
  }

  /** As {@code make_timestamp}, always without a zone. */
  public static Column make_timestamp_ntz(Column year, Column month) {
    return call("make_timestamp_ntz", year, month);
  }

  /** As {@code make_timestamp}, always without a zone. */
  public static Column make_timestamp_ntz(
      Column year, Column month, Column day, Column hour, Column min, Column sec) {
    return call("make_timestamp_ntz", year, month, day, hour, min, sec);
  }

  /** A year-month interval. */
  public static Column make_ym_interval() {
    return call("make_ym_interval");
  }

  /** A year-month interval. */
  public static Column make_ym_interval(Column years) {
    return call("make_ym_interval", years);
  }

  /** A year-month interval. */
  public static Column make_ym_interval(Column years, Column months) {
    return call("make_ym_interval", years, months);
  }

  /** The minute. */
  public static Column minute(Column datetime) {
    return call("minute", datetime);
  }

  /** The month, from 1 to 12. */
  public static Column month(Column datetime) {
    return call("month", datetime);
  }

  /** The month, in three English letters. */
  public static Column monthname(Column datetime) {
    return call("monthname", datetime);
  }

  /** The months from the second timestamp to the first, with a fraction of a 31-day month. */
  public static Column months_between(Column end, Column start) {
    return call("months_between", end, start);
  }

  /** The months from the second timestamp to the first, with a fraction of a 31-day month. */
  public static Column months_between(Column end, Column start, boolean roundOff) {
    return call("months_between", end, start, roundOff);
  }

  /** The first later date that falls on the named day of the week. */
  public static Column next_day(Column date, Column dayOfWeek) {
    return call("next_day", date, dayOfWeek);
  }

  /** The first later date that falls on the named day of the week. */
  public static Column next_day(Column date, String dayOfWeek) {
    return call("next_day", date, dayOfWeek);
  }

  /** The instant at which the query started. */
  public static Column now() {
    return call("now");
  }

  /** The quarter, from 1 to 4. */
  public static Column quarter(Column datetime) {
    return call("quarter", datetime);
  }

  /** The second, without its fraction. */
  public static Column second(Column datetime) {
    return call("second", datetime);
  }

  /**
   * The start of the span that holds a timestamp; spans are counted from the origin, by default
   * 1970-01-01 00:00.
   */
  public static Column time_bucket(Column width, Column timestamp) {
    return call("time_bucket", width, timestamp);
  }

  /**
   * The start of the span that holds a timestamp; spans are counted from the origin, by default
   * 1970-01-01 00:00.
   */
  public static Column time_bucket(Column width, Column timestamp, Column origin) {
    return call("time_bucket", width, timestamp, origin);
  }

  /** The timestamp some units later. */
  public static Column timestamp_add(String unit, Column count, Column timestamp) {
    return call("timestampadd", unit, count, timestamp);
  }

  /** The whole units from one timestamp to another. */
  public static Column timestamp_diff(String unit, Column start, Column end) {
    return call("timestampdiff", unit, start, end);
  }

  /** The timestamp some microseconds after 1970-01-01 00:00 UTC. */
  public static Column timestamp_micros(Column microseconds) {
    return call("timestamp_micros", microseconds);
  }

  /** The timestamp some milliseconds after 1970-01-01 00:00 UTC. */
  public static Column timestamp_millis(Column milliseconds) {
    return call("timestamp_millis", milliseconds);
  }

  /** The timestamp some seconds after 1970-01-01 00:00 UTC. */
  public static Column timestamp_seconds(Column seconds) {
    return call("timestamp_seconds", seconds);
  }

  /** The date in a text, read as CAST does or by a pattern. */
  public static Column to_date(Column text) {
    return call("to_date", text);
  }

  /** The date in a text, read as CAST does or by a pattern. */
  public static Column to_date(Column text, String format) {
    return call("to_date", text, format);
  }

  /** The timestamp in a text, read as CAST does or by a pattern. */
  public static Column to_timestamp(Column text) {
    return call("to_timestamp", text);
  }

  /** The timestamp in a text, read as CAST does or by a pattern. */
  public static Column to_timestamp(Column text, String format) {
    return call("to_timestamp", text, format);
  }

  /** As {@code to_timestamp}, always in the session's zone. */
  public static Column to_timestamp_ltz(Column text) {
    return call("to_timestamp_ltz", text);
  }

  /** As {@code to_timestamp}, always in the session's zone. */
  public static Column to_timestamp_ltz(Column text, Column format) {
    return call("to_timestamp_ltz", text, format);
  }

  /** As {@code to_timestamp}, always without a zone. */
  public static Column to_timestamp_ntz(Column text) {
    return call("to_timestamp_ntz", text);
  }

  /** As {@code to_timestamp}, always without a zone. */
  public static Column to_timestamp_ntz(Column text, Column format) {
    return call("to_timestamp_ntz", text, format);
  }

  /** The seconds since 1970 of a timestamp, or of a text in a pattern. */
  public static Column to_unix_timestamp(Column time) {
    return call("to_unix_timestamp", time);
  }

  /** The seconds since 1970 of a timestamp, or of a text in a pattern. */
  public static Column to_unix_timestamp(Column time, Column format) {
    return call("to_unix_timestamp", time, format);
  }

  /** The time in UTC, when it is the given wall-clock time in a zone. */
  public static Column to_utc_timestamp(Column timestamp, Column zone) {
    return call("to_utc_timestamp", timestamp, zone);
  }

  /** The time in UTC, when it is the given wall-clock time in a zone. */
  public static Column to_utc_timestamp(Column timestamp, String zone) {
    return call("to_utc_timestamp", timestamp, zone);
  }

  /** The first day of the date's YEAR, QUARTER, MONTH or WEEK; NULL for another unit. */
  public static Column trunc(Column date, String unit) {
    return call("trunc", date, unit);
  }

  /** As {@code make_interval}, but NULL on overflow. */
  public static Column try_make_interval(Column years) {
    return call("try_make_interval", years);
  }

  /** As {@code make_interval}, but NULL on overflow. */
  public static Column try_make_interval(Column years, Column months) {
    return call("try_make_interval", years, months);
  }

  /** As {@code make_interval}, but NULL on overflow. */
  public static Column try_make_interval(Column years, Column months, Column weeks) {
    return call("try_make_interval", years, months, weeks);
  }

  /** As {@code make_interval}, but NULL on overflow. */
  public static Column try_make_interval(Column years, Column months, Column weeks, Column days) {
    return call("try_make_interval", years, months, weeks, days);
  }

  /** As {@code make_interval}, but NULL on overflow. */
  public static Column try_make_interval(
      Column years, Column months, Column weeks, Column days, Column hours) {
    return call("try_make_interval", years, months, weeks, days, hours);
  }

  /** As {@code make_interval}, but NULL on overflow. */
  public static Column try_make_interval(
      Column years, Column months, Column weeks, Column days, Column hours, Column mins) {
    return call("try_make_interval", years, months, weeks, days, hours, mins);
  }

  /** As {@code make_interval}, but NULL on overflow. */
  public static Column try_make_interval(
      Column years,
      Column months,
      Column weeks,
      Column days,
      Column hours,
      Column mins,
      Column secs) {
    return call("try_make_interval", years, months, weeks, days, hours, mins, secs);
  }

  /** As {@code make_timestamp}, but NULL if a field is out of range. */
  public static Column try_make_timestamp(Column year, Column month) {
    return call("try_make_timestamp", year, month);
  }

  /** As {@code make_timestamp}, but NULL if a field is out of range. */
  public static Column try_make_timestamp(Column year, Column month, Column day) {
    return call("try_make_timestamp", year, month, day);
  }

  /** As {@code make_timestamp}, but NULL if a field is out of range. */
  public static Column try_make_timestamp(
      Column year, Column month, Column day, Column hour, Column min, Column sec) {
    return call("try_make_timestamp", year, month, day, hour, min, sec);
  }

  /** As {@code make_timestamp}, but NULL if a field is out of range. */
  public static Column try_make_timestamp(
      Column year, Column month, Column day, Column hour, Column min, Column sec, Column timezone) {
    return call("try_make_timestamp", year, month, day, hour, min, sec, timezone);
  }

  /** As {@code make_timestamp_ltz}, but NULL if a field is out of range. */
  public static Column try_make_timestamp_ltz(
      Column year, Column month, Column day, Column hour, Column min, Column sec) {
    return call("try_make_timestamp_ltz", year, month, day, hour, min, sec);
  }

  /** As {@code make_timestamp_ltz}, but NULL if a field is out of range. */
  public static Column try_make_timestamp_ltz(
      Column year, Column month, Column day, Column hour, Column min, Column sec, Column timezone) {
    return call("try_make_timestamp_ltz", year, month, day, hour, min, sec, timezone);
  }

  /** As {@code make_timestamp_ntz}, but NULL if a field is out of range. */
  public static Column try_make_timestamp_ntz(Column year, Column month) {
    return call("try_make_timestamp_ntz", year, month);
  }

  /** As {@code make_timestamp_ntz}, but NULL if a field is out of range. */
  public static Column try_make_timestamp_ntz(
      Column year, Column month, Column day, Column hour, Column min, Column sec) {
    return call("try_make_timestamp_ntz", year, month, day, hour, min, sec);
  }

  /** As {@code to_date}, but NULL for bad text. */
  public static Column try_to_date(Column text) {
    return call("try_to_date", text);
  }

  /** As {@code to_date}, but NULL for bad text. */
  public static Column try_to_date(Column text, String format) {
    return call("try_to_date", text, format);
  }

  /** As {@code to_timestamp}, but NULL for bad text. */
  public static Column try_to_timestamp(Column text) {
    return call("try_to_timestamp", text);
  }

  /** As {@code to_timestamp}, but NULL for bad text. */
  public static Column try_to_timestamp(Column text, Column format) {
    return call("try_to_timestamp", text, format);
  }

  /** The days since 1970-01-01. */
  public static Column unix_date(Column date) {
    return call("unix_date", date);
  }

  /** The whole microseconds since 1970-01-01 00:00 UTC. */
  public static Column unix_micros(Column timestamp) {
    return call("unix_micros", timestamp);
  }

  /** The whole milliseconds since 1970-01-01 00:00 UTC. */
  public static Column unix_millis(Column timestamp) {
    return call("unix_millis", timestamp);
  }

  /** The whole seconds since 1970-01-01 00:00 UTC. */
  public static Column unix_seconds(Column timestamp) {
    return call("unix_seconds", timestamp);
  }

  /** The seconds since 1970 of a timestamp, of a text in a pattern, or of the present. */
  public static Column unix_timestamp() {
    return call("unix_timestamp");
  }

  /** The seconds since 1970 of a timestamp, of a text in a pattern, or of the present. */
  public static Column unix_timestamp(Column time) {
    return call("unix_timestamp", time);
  }

  /** The seconds since 1970 of a timestamp, of a text in a pattern, or of the present. */
  public static Column unix_timestamp(Column time, String format) {
    return call("unix_timestamp", time, format);
  }

  /** The day of the week, from 0 for Monday to 6 for Sunday. */
  public static Column weekday(Column datetime) {
    return call("weekday", datetime);
  }

  /** The ISO 8601 week. */
  public static Column weekofyear(Column datetime) {
    return call("weekofyear", datetime);
  }

  /** The year. */
  public static Column year(Column datetime) {
    return call("year", datetime);
  }

  // Functions with lambdas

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
  public static Column array_sort(Column argument) {
    return call("array_sort", argument);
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

  // Generators

  /**
   * A row for each element of an array, in {@code col}, or each entry of a map, in {@code key} and
   * {@code value}. The outer form gives a row of NULLs for an empty or NULL collection.
   */
  public static Column explode(Column collection) {
    return call("explode", collection);
  }

  /**
   * A row for each element of an array, in {@code col}, or each entry of a map, in {@code key} and
   * {@code value}. The outer form gives a row of NULLs for an empty or NULL collection.
   */
  public static Column explode_outer(Column collection) {
    return call("explode_outer", collection);
  }

  /** A row for each struct of an array, with a column for each field. */
  public static Column inline(Column input) {
    return call("inline", input);
  }

  /** A row for each struct of an array, with a column for each field. */
  public static Column inline_outer(Column input) {
    return call("inline_outer", input);
  }

  /** As {@code explode}, after a column {@code pos} that counts from 0. */
  public static Column posexplode(Column collection) {
    return call("posexplode", collection);
  }

  /** As {@code explode}, after a column {@code pos} that counts from 0. */
  public static Column posexplode_outer(Column collection) {
    return call("posexplode_outer", collection);
  }

  /** The values laid out in {@code n} rows, in columns {@code col0}, {@code col1} and so on. */
  public static Column stack(Column... values) {
    return call("stack", (Object[]) values);
  }

  // Hashes and ciphers

  /** The inverse of {@code aes_encrypt}. */
  public static Column aes_decrypt(Column expr, Column key) {
    return call("aes_decrypt", expr, key);
  }

  /** The inverse of {@code aes_encrypt}. */
  public static Column aes_decrypt(Column expr, Column key, Column mode) {
    return call("aes_decrypt", expr, key, mode);
  }

  /** The inverse of {@code aes_encrypt}. */
  public static Column aes_decrypt(Column expr, Column key, Column mode, Column padding) {
    return call("aes_decrypt", expr, key, mode, padding);
  }

  /** The inverse of {@code aes_encrypt}. */
  public static Column aes_decrypt(
      Column expr, Column key, Column mode, Column padding, Column aad) {
    return call("aes_decrypt", expr, key, mode, padding, aad);
  }

  /**
   * Encrypts with a key of 16, 24 or 32 bytes in mode GCM, CBC or ECB. The initialization vector is
   * random unless given.
   */
  public static Column aes_encrypt(Column expr, Column key) {
    return call("aes_encrypt", expr, key);
  }

  /**
   * Encrypts with a key of 16, 24 or 32 bytes in mode GCM, CBC or ECB. The initialization vector is
   * random unless given.
   */
  public static Column aes_encrypt(Column expr, Column key, Column mode) {
    return call("aes_encrypt", expr, key, mode);
  }

  /**
   * Encrypts with a key of 16, 24 or 32 bytes in mode GCM, CBC or ECB. The initialization vector is
   * random unless given.
   */
  public static Column aes_encrypt(Column expr, Column key, Column mode, Column padding) {
    return call("aes_encrypt", expr, key, mode, padding);
  }

  /**
   * Encrypts with a key of 16, 24 or 32 bytes in mode GCM, CBC or ECB. The initialization vector is
   * random unless given.
   */
  public static Column aes_encrypt(
      Column expr, Column key, Column mode, Column padding, Column iv) {
    return call("aes_encrypt", expr, key, mode, padding, iv);
  }

  /**
   * Encrypts with a key of 16, 24 or 32 bytes in mode GCM, CBC or ECB. The initialization vector is
   * random unless given.
   */
  public static Column aes_encrypt(
      Column expr, Column key, Column mode, Column padding, Column iv, Column aad) {
    return call("aes_encrypt", expr, key, mode, padding, iv, aad);
  }

  /** The CRC-32 checksum of the bytes. */
  public static Column crc32(Column expr) {
    return call("crc32", expr);
  }

  /** Spark's 32-bit Murmur3 hash of the values. */
  public static Column hash(Column... values) {
    return call("hash", (Object[]) values);
  }

  /** The HMAC of a message by SHA-224, SHA-256, SHA-384, SHA-512, SHA-1 or MD5. */
  public static Column hmac(Column key, Column message) {
    return call("hmac", key, message);
  }

  /** The HMAC of a message by SHA-224, SHA-256, SHA-384, SHA-512, SHA-1 or MD5. */
  public static Column hmac(Column key, Column message, Column algorithm) {
    return call("hmac", key, message, algorithm);
  }

  /** The MD5 digest, in hexadecimal. */
  public static Column md5(Column expr) {
    return call("md5", expr);
  }

  /** The SHA-1 digest, in hexadecimal. */
  public static Column sha(Column expr) {
    return call("sha", expr);
  }

  /** The SHA-1 digest, in hexadecimal. */
  public static Column sha1(Column expr) {
    return call("sha1", expr);
  }

  /**
   * The SHA-2 digest of 224, 256 (or 0), 384 or 512 bits, in hexadecimal; NULL for another length.
   */
  public static Column sha2(Column expr, int bitLength) {
    return call("sha2", expr, bitLength);
  }

  /** As {@code aes_decrypt}, but NULL instead of an error. */
  public static Column try_aes_decrypt(Column expr, Column key) {
    return call("try_aes_decrypt", expr, key);
  }

  /** As {@code aes_decrypt}, but NULL instead of an error. */
  public static Column try_aes_decrypt(Column expr, Column key, Column mode) {
    return call("try_aes_decrypt", expr, key, mode);
  }

  /** As {@code aes_decrypt}, but NULL instead of an error. */
  public static Column try_aes_decrypt(Column expr, Column key, Column mode, Column padding) {
    return call("try_aes_decrypt", expr, key, mode, padding);
  }

  /** As {@code aes_decrypt}, but NULL instead of an error. */
  public static Column try_aes_decrypt(
      Column expr, Column key, Column mode, Column padding, Column aad) {
    return call("try_aes_decrypt", expr, key, mode, padding, aad);
  }

  /** Spark's 64-bit xxHash of the values. */
  public static Column xxhash64(Column... values) {
    return call("xxhash64", (Object[]) values);
  }

  // JSON

  /**
   * The struct, array or map that JSON text spells, by a schema in DDL and the options of the JSON
   * format.
   */
  public static Column from_json(Column json, Column schema) {
    return call("from_json", json, schema);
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
   * The text at a path of {@code $}, {@code .name}, {@code ['name']}, {@code [3]} and {@code [*]},
   * or NULL.
   */
  public static Column get_json_object(Column json, String path) {
    return call("get_json_object", json, path);
  }

  /** The number of elements of the outermost array, or NULL if the text is none. */
  public static Column json_array_length(Column jsonArray) {
    return call("json_array_length", jsonArray);
  }

  /** The keys of the outermost object, or NULL if the text is none. */
  public static Column json_object_keys(Column jsonObject) {
    return call("json_object_keys", jsonObject);
  }

  /**
   * One row with the text of each named field of an object, in {@code c0}, {@code c1} and so on.
   */
  public static Column json_tuple(Column json, String... fields) {
    return callWithRest("json_tuple", json, fields);
  }

  /** The type of constant JSON text, in DDL. */
  public static Column schema_of_json(Column json) {
    return call("schema_of_json", json);
  }

  /** The type of constant JSON text, in DDL. */
  public static Column schema_of_json(String json) {
    return call("schema_of_json", json);
  }

  /** The type of constant JSON text, in DDL. */
  public static Column schema_of_json(Column json, Map<String, String> options) {
    return call("schema_of_json", json, options(options));
  }

  /** A struct, array or map as JSON text. */
  public static Column to_json(Column expr) {
    return call("to_json", expr);
  }

  /** A struct, array or map as JSON text. */
  public static Column to_json(Column value, Map<String, String> options) {
    return call("to_json", value, options(options));
  }

  // Mathematical functions

  /** The absolute value of a number or an interval. */
  public static Column abs(Column value) {
    return call("abs", value);
  }

  /** The inverse cosine, in radians. */
  public static Column acos(Column value) {
    return call("acos", value);
  }

  /** The inverse cosine, in radians. Takes a column by its name. */
  public static Column acos(String columnName) {
    return call("acos", col(columnName));
  }

  /** The inverse hyperbolic cosine. */
  public static Column acosh(Column value) {
    return call("acosh", value);
  }

  /** The inverse hyperbolic cosine. Takes a column by its name. */
  public static Column acosh(String columnName) {
    return call("acosh", col(columnName));
  }

  /** The inverse sine, in radians. */
  public static Column asin(Column value) {
    return call("asin", value);
  }

  /** The inverse sine, in radians. Takes a column by its name. */
  public static Column asin(String columnName) {
    return call("asin", col(columnName));
  }

  /** The inverse hyperbolic sine. */
  public static Column asinh(Column value) {
    return call("asinh", value);
  }

  /** The inverse hyperbolic sine. Takes a column by its name. */
  public static Column asinh(String columnName) {
    return call("asinh", col(columnName));
  }

  /** The inverse tangent, in radians. */
  public static Column atan(Column value) {
    return call("atan", value);
  }

  /** The inverse tangent, in radians. Takes a column by its name. */
  public static Column atan(String columnName) {
    return call("atan", col(columnName));
  }

  /** The angle of the point (x, y), in radians. */
  public static Column atan2(Column y, Column x) {
    return call("atan2", y, x);
  }

  /** The angle of the point (x, y), in radians. */
  public static Column atan2(Column y, double x) {
    return call("atan2", y, x);
  }

  /** The angle of the point (x, y), in radians. */
  public static Column atan2(double y, Column x) {
    return call("atan2", y, x);
  }

  /** The angle of the point (x, y), in radians. Takes columns by their names. */
  public static Column atan2(Column y, String xName) {
    return call("atan2", y, col(xName));
  }

  /** The angle of the point (x, y), in radians. Takes columns by their names. */
  public static Column atan2(String yName, Column x) {
    return call("atan2", col(yName), x);
  }

  /** The angle of the point (x, y), in radians. Takes columns by their names. */
  public static Column atan2(String yName, String xName) {
    return call("atan2", col(yName), col(xName));
  }

  /** The angle of the point (x, y), in radians. Takes columns by their names. */
  public static Column atan2(String yName, double xValue) {
    return call("atan2", col(yName), xValue);
  }

  /** The angle of the point (x, y), in radians. Takes columns by their names. */
  public static Column atan2(double yValue, String xName) {
    return call("atan2", yValue, col(xName));
  }

  /** The inverse hyperbolic tangent. */
  public static Column atanh(Column value) {
    return call("atanh", value);
  }

  /** The inverse hyperbolic tangent. Takes a column by its name. */
  public static Column atanh(String columnName) {
    return call("atanh", col(columnName));
  }

  /** A BIGINT in binary; a negative one in two's complement. */
  public static Column bin(Column value) {
    return call("bin", value);
  }

  /** A BIGINT in binary; a negative one in two's complement. Takes a column by its name. */
  public static Column bin(String columnName) {
    return call("bin", col(columnName));
  }

  /** Rounds to a number of digits; a half goes to the even neighbour. */
  public static Column bround(Column value) {
    return call("bround", value);
  }

  /** Rounds to a number of digits; a half goes to the even neighbour. */
  public static Column bround(Column value, Column digits) {
    return call("bround", value, digits);
  }

  /** Rounds to a number of digits; a half goes to the even neighbour. */
  public static Column bround(Column value, int digits) {
    return call("bround", value, digits);
  }

  /** The cube root. */
  public static Column cbrt(Column value) {
    return call("cbrt", value);
  }

  /** The cube root. Takes a column by its name. */
  public static Column cbrt(String columnName) {
    return call("cbrt", col(columnName));
  }

  /** Rounds up, to a whole number or to a number of digits. */
  public static Column ceil(Column value) {
    return call("ceil", value);
  }

  /** Rounds up, to a whole number or to a number of digits. Takes a column by its name. */
  public static Column ceil(String columnName) {
    return call("ceil", col(columnName));
  }

  /** Rounds up, to a whole number or to a number of digits. */
  public static Column ceil(Column value, Column digits) {
    return call("ceil", value, digits);
  }

  /** Rounds up, to a whole number or to a number of digits. */
  public static Column ceiling(Column value) {
    return call("ceiling", value);
  }

  /** Rounds up, to a whole number or to a number of digits. */
  public static Column ceiling(Column value, Column digits) {
    return call("ceiling", value, digits);
  }

  /**
   * A 64-bit number rewritten from one base to another; it is unsigned unless the new base is
   * negative.
   */
  public static Column conv(Column digits, int fromBase, int toBase) {
    return call("conv", digits, fromBase, toBase);
  }

  /** The cosine of an angle in radians. */
  public static Column cos(Column value) {
    return call("cos", value);
  }

  /** The cosine of an angle in radians. Takes a column by its name. */
  public static Column cos(String columnName) {
    return call("cos", col(columnName));
  }

  /** The hyperbolic cosine. */
  public static Column cosh(Column value) {
    return call("cosh", value);
  }

  /** The hyperbolic cosine. Takes a column by its name. */
  public static Column cosh(String columnName) {
    return call("cosh", col(columnName));
  }

  /** The cotangent of an angle in radians. */
  public static Column cot(Column value) {
    return call("cot", value);
  }

  /** The cosecant of an angle in radians. */
  public static Column csc(Column value) {
    return call("csc", value);
  }

  /** An angle in radians, as degrees. */
  public static Column degrees(Column value) {
    return call("degrees", value);
  }

  /** An angle in radians, as degrees. Takes a column by its name. */
  public static Column degrees(String columnName) {
    return call("degrees", col(columnName));
  }

  /** Euler's number. */
  public static Column e() {
    return call("e");
  }

  /** Euler's number to a power. */
  public static Column exp(Column value) {
    return call("exp", value);
  }

  /** Euler's number to a power. Takes a column by its name. */
  public static Column exp(String columnName) {
    return call("exp", col(columnName));
  }

  /** {@code exp(value) - 1}, accurate near zero. */
  public static Column expm1(Column value) {
    return call("expm1", value);
  }

  /** {@code exp(value) - 1}, accurate near zero. Takes a column by its name. */
  public static Column expm1(String columnName) {
    return call("expm1", col(columnName));
  }

  /** The factorial of a number from 0 to 20, and otherwise NULL. */
  public static Column factorial(Column n) {
    return call("factorial", n);
  }

  /** Rounds down, to a whole number or to a number of digits. */
  public static Column floor(Column value) {
    return call("floor", value);
  }

  /** Rounds down, to a whole number or to a number of digits. Takes a column by its name. */
  public static Column floor(String columnName) {
    return call("floor", col(columnName));
  }

  /** Rounds down, to a whole number or to a number of digits. */
  public static Column floor(Column value, Column digits) {
    return call("floor", value, digits);
  }

  /** A BIGINT, or the bytes of a string or binary value, in hexadecimal. */
  public static Column hex(Column value) {
    return call("hex", value);
  }

  /** The distance of the point (x, y) from the origin. */
  public static Column hypot(Column x, Column y) {
    return call("hypot", x, y);
  }

  /** The distance of the point (x, y) from the origin. */
  public static Column hypot(Column x, double y) {
    return call("hypot", x, y);
  }

  /** The distance of the point (x, y) from the origin. */
  public static Column hypot(double x, Column y) {
    return call("hypot", x, y);
  }

  /** The distance of the point (x, y) from the origin. Takes columns by their names. */
  public static Column hypot(Column left, String rightName) {
    return call("hypot", left, col(rightName));
  }

  /** The distance of the point (x, y) from the origin. Takes columns by their names. */
  public static Column hypot(String leftName, Column right) {
    return call("hypot", col(leftName), right);
  }

  /** The distance of the point (x, y) from the origin. Takes columns by their names. */
  public static Column hypot(String leftName, String rightName) {
    return call("hypot", col(leftName), col(rightName));
  }

  /** The distance of the point (x, y) from the origin. Takes columns by their names. */
  public static Column hypot(String leftName, double right) {
    return call("hypot", col(leftName), right);
  }

  /** The distance of the point (x, y) from the origin. Takes columns by their names. */
  public static Column hypot(double left, String rightName) {
    return call("hypot", left, col(rightName));
  }

  /** The natural logarithm; NULL unless the value is positive. */
  public static Column ln(Column value) {
    return call("ln", value);
  }

  /** The natural logarithm; NULL unless the value is positive. */
  public static Column log(Column value) {
    return call("ln", value);
  }

  /** The natural logarithm; NULL unless the value is positive. Takes a column by its name. */
  public static Column log(String columnName) {
    return call("ln", col(columnName));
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

  /** The logarithm to base 10; NULL unless the value is positive. */
  public static Column log10(Column value) {
    return call("log10", value);
  }

  /** The logarithm to base 10; NULL unless the value is positive. Takes a column by its name. */
  public static Column log10(String columnName) {
    return call("log10", col(columnName));
  }

  /** {@code ln(1 + value)}, accurate near zero. */
  public static Column log1p(Column value) {
    return call("log1p", value);
  }

  /** {@code ln(1 + value)}, accurate near zero. Takes a column by its name. */
  public static Column log1p(String columnName) {
    return call("log1p", col(columnName));
  }

  /** The logarithm to base 2; NULL unless the value is positive. */
  public static Column log2(Column value) {
    return call("log2", value);
  }

  /** The logarithm to base 2; NULL unless the value is positive. Takes a column by its name. */
  public static Column log2(String columnName) {
    return call("log2", col(columnName));
  }

  /** The value with the opposite sign. */
  public static Column negative(Column value) {
    return call("negative", value);
  }

  /** The number pi. */
  public static Column pi() {
    return call("pi");
  }

  /** The value itself. */
  public static Column positive(Column value) {
    return call("positive", value);
  }

  /** A number to a power. */
  public static Column pow(Column base, Column exponent) {
    return call("power", base, exponent);
  }

  /** A number to a power. */
  public static Column pow(Column base, double exponent) {
    return call("power", base, exponent);
  }

  /** A number to a power. */
  public static Column pow(double base, Column exponent) {
    return call("power", base, exponent);
  }

  /** A number to a power. Takes columns by their names. */
  public static Column pow(Column left, String rightName) {
    return call("power", left, col(rightName));
  }

  /** A number to a power. Takes columns by their names. */
  public static Column pow(String leftName, Column right) {
    return call("power", col(leftName), right);
  }

  /** A number to a power. Takes columns by their names. */
  public static Column pow(String leftName, String rightName) {
    return call("power", col(leftName), col(rightName));
  }

  /** A number to a power. Takes columns by their names. */
  public static Column pow(String leftName, double right) {
    return call("power", col(leftName), right);
  }

  /** A number to a power. Takes columns by their names. */
  public static Column pow(double left, String rightName) {
    return call("power", left, col(rightName));
  }

  /** A number to a power. */
  public static Column power(Column base, Column exponent) {
    return call("power", base, exponent);
  }

  /** An angle in degrees, as radians. */
  public static Column radians(Column value) {
    return call("radians", value);
  }

  /** An angle in degrees, as radians. Takes a column by its name. */
  public static Column radians(String columnName) {
    return call("radians", col(columnName));
  }

  /** The nearest whole double; a half goes to the even one. */
  public static Column rint(Column value) {
    return call("rint", value);
  }

  /** The nearest whole double; a half goes to the even one. Takes a column by its name. */
  public static Column rint(String columnName) {
    return call("rint", col(columnName));
  }

  /** Rounds to a number of digits; a half goes away from zero. */
  public static Column round(Column value) {
    return call("round", value);
  }

  /** Rounds to a number of digits; a half goes away from zero. */
  public static Column round(Column value, Column digits) {
    return call("round", value, digits);
  }

  /** Rounds to a number of digits; a half goes away from zero. */
  public static Column round(Column value, int digits) {
    return call("round", value, digits);
  }

  /** The secant of an angle in radians. */
  public static Column sec(Column value) {
    return call("sec", value);
  }

  /** -1.0, 0.0 or 1.0, as a number or an interval is negative, zero or positive. */
  public static Column sign(Column value) {
    return call("sign", value);
  }

  /** -1.0, 0.0 or 1.0, as a number or an interval is negative, zero or positive. */
  public static Column signum(Column value) {
    return call("signum", value);
  }

  /**
   * -1.0, 0.0 or 1.0, as a number or an interval is negative, zero or positive. Takes a column by
   * its name.
   */
  public static Column signum(String columnName) {
    return call("signum", col(columnName));
  }

  /** The sine of an angle in radians. */
  public static Column sin(Column value) {
    return call("sin", value);
  }

  /** The sine of an angle in radians. Takes a column by its name. */
  public static Column sin(String columnName) {
    return call("sin", col(columnName));
  }

  /** The hyperbolic sine. */
  public static Column sinh(Column value) {
    return call("sinh", value);
  }

  /** The hyperbolic sine. Takes a column by its name. */
  public static Column sinh(String columnName) {
    return call("sinh", col(columnName));
  }

  /** The square root. */
  public static Column sqrt(Column value) {
    return call("sqrt", value);
  }

  /** The square root. Takes a column by its name. */
  public static Column sqrt(String columnName) {
    return call("sqrt", col(columnName));
  }

  /** The tangent of an angle in radians. */
  public static Column tan(Column value) {
    return call("tan", value);
  }

  /** The tangent of an angle in radians. Takes a column by its name. */
  public static Column tan(String columnName) {
    return call("tan", col(columnName));
  }

  /** The hyperbolic tangent. */
  public static Column tanh(Column value) {
    return call("tanh", value);
  }

  /** The hyperbolic tangent. Takes a column by its name. */
  public static Column tanh(String columnName) {
    return call("tanh", col(columnName));
  }

  /** An angle in radians, as degrees. */
  public static Column toDegrees(Column value) {
    return call("degrees", value);
  }

  /** An angle in radians, as degrees. Takes a column by its name. */
  public static Column toDegrees(String columnName) {
    return call("degrees", col(columnName));
  }

  /** An angle in degrees, as radians. */
  public static Column toRadians(Column value) {
    return call("radians", value);
  }

  /** An angle in degrees, as radians. Takes a column by its name. */
  public static Column toRadians(String columnName) {
    return call("radians", col(columnName));
  }

  /** The bytes that hexadecimal digits stand for; NULL if there is another character. */
  public static Column unhex(Column digits) {
    return call("unhex", digits);
  }

  /**
   * Which of equally wide buckets a value falls in, from 1; 0 before the range, and one more than
   * the count after it.
   */
  public static Column width_bucket(Column value, Column start, Column end, Column count) {
    return call("width_bucket", value, start, end, count);
  }

  // Miscellany

  /** NULL if the condition is true; otherwise fails the query. */
  public static Column assert_true(Column expr) {
    return call("assert_true", expr);
  }

  /** NULL if the condition is true; otherwise fails the query. */
  public static Column assert_true(Column expr, Column message) {
    return call("assert_true", expr, message);
  }

  /** The name of the catalog. */
  public static Column current_catalog() {
    return call("current_catalog");
  }

  /** The current database. */
  public static Column current_database() {
    return call("current_database");
  }

  /** Where names are looked up, in order. */
  public static Column current_path() {
    return call("current_path");
  }

  /** The current database. */
  public static Column current_schema() {
    return call("current_schema");
  }

  /** The user who runs the JVM. */
  public static Column current_user() {
    return call("current_user");
  }

  /**
   * A number that is unique and rises from row to row: the partition above 33 bits that count its
   * rows.
   */
  public static Column monotonicallyIncreasingId() {
    return call("monotonically_increasing_id");
  }

  /**
   * A number that is unique and rises from row to row: the partition above 33 bits that count its
   * rows.
   */
  public static Column monotonically_increasing_id() {
    return call("monotonically_increasing_id");
  }

  /** Fails the query with a message. */
  public static Column raise_error(Column expr) {
    return call("raise_error", expr);
  }

  /** The user who runs the JVM. */
  public static Column session_user() {
    return call("session_user");
  }

  /** How much a counter has grown since the last row that has a value; NULL if it has fallen. */
  public static Column counter_diff(Column value) {
    return call("counter_diff", value);
  }

  /** As {@link #counter_diff(Column)}, and NULL also where the start time has advanced. */
  public static Column counter_diff(Column value, Column startTime) {
    return call("counter_diff", value, startTime);
  }

  /** The sum of arrays of floats, place by place; arrays with a NULL in them are skipped. */
  public static Column vector_sum(Column vector) {
    return call("vector_sum", vector);
  }

  /** The mean of arrays of floats, place by place; arrays with a NULL in them are skipped. */
  public static Column vector_avg(Column vector) {
    return call("vector_avg", vector);
  }

  /** The URI of the file that the row was read from; empty if there is none. */
  public static Column input_file_name() {
    return call("input_file_name");
  }

  /** 0 for a row from a file, which counts as one block; otherwise -1. */
  public static Column input_file_block_start() {
    return call("input_file_block_start");
  }

  /** The size in bytes of the row's file; -1 if there is none. */
  public static Column input_file_block_length() {
    return call("input_file_block_length");
  }

  /** The partition that the row is in. */
  public static Column spark_partition_id() {
    return call("spark_partition_id");
  }

  /** The type of an expression, which is not evaluated. */
  public static Column typeof(Column expr) {
    return call("typeof", expr);
  }

  /** The user who runs the JVM. */
  public static Column user() {
    return call("user");
  }

  /** The version of Spark whose SQL Glint speaks, and the word {@code glint}. */
  public static Column version() {
    return call("version");
  }

  // Operators

  /** Whether the values are equal or both NULL; never NULL itself. */
  public static Column equal_null(Column col1, Column col2) {
    return call("equal_null", col1, col2);
  }

  /** Whether a value is not NULL. */
  public static Column isnotnull(Column value) {
    return call("isnotnull", value);
  }

  /** Whether a value is NULL. */
  public static Column isnull(Column value) {
    return call("isnull", value);
  }

  /** The remainder, made positive when the divisor is. */
  public static Column pmod(Column dividend, Column divisor) {
    return call("pmod", dividend, divisor);
  }

  /** The result of {@code +}, or NULL on overflow or a zero divisor. */
  public static Column try_add(Column left, Column right) {
    return call("try_add", left, right);
  }

  /** The result of {@code /}, or NULL on overflow or a zero divisor. */
  public static Column try_divide(Column left, Column right) {
    return call("try_divide", left, right);
  }

  /** The result of {@code %}, or NULL on overflow or a zero divisor. */
  public static Column try_mod(Column left, Column right) {
    return call("try_mod", left, right);
  }

  /** The result of {@code *}, or NULL on overflow or a zero divisor. */
  public static Column try_multiply(Column left, Column right) {
    return call("try_multiply", left, right);
  }

  /** The result of {@code -}, or NULL on overflow or a zero divisor. */
  public static Column try_subtract(Column left, Column right) {
    return call("try_subtract", left, right);
  }

  // Random values

  /** A double, evenly distributed from 0 up to 1. */
  public static Column rand() {
    return call("rand");
  }

  /** A double, evenly distributed from 0 up to 1. */
  public static Column rand(long seed) {
    return call("rand", seed);
  }

  /** A double from the standard normal distribution. */
  public static Column randn() {
    return call("randn");
  }

  /** A double from the standard normal distribution. */
  public static Column randn(long seed) {
    return call("randn", seed);
  }

  /** A double, evenly distributed from 0 up to 1. */
  public static Column random() {
    return call("random");
  }

  /** A double, evenly distributed from 0 up to 1. */
  public static Column random(Column seed) {
    return call("random", seed);
  }

  /** A string of so many random letters and digits. */
  public static Column randstr(Column length) {
    return call("randstr", length);
  }

  /** A string of so many random letters and digits. */
  public static Column randstr(Column length, Column seed) {
    return call("randstr", length, seed);
  }

  /** The array's elements in a random order. */
  public static Column shuffle(Column array) {
    return call("shuffle", array);
  }

  /** The array's elements in a random order. */
  public static Column shuffle(Column array, Column seed) {
    return call("shuffle", array, seed);
  }

  /** A number evenly distributed between two constants; an integer if both are. */
  public static Column uniform(Column min, Column max) {
    return call("uniform", min, max);
  }

  /** A number evenly distributed between two constants; an integer if both are. */
  public static Column uniform(Column min, Column max, Column seed) {
    return call("uniform", min, max, seed);
  }

  /** A version 4 UUID, which is not fit to be a secret. */
  public static Column uuid() {
    return call("uuid");
  }

  /** A version 4 UUID, which is not fit to be a secret. */
  public static Column uuid(Column seed) {
    return call("uuid", seed);
  }

  // Regular expressions

  /** Whether the pattern matches some part of the string. */
  public static Column regexp(Column str, Column regexp) {
    return call("regexp", str, regexp);
  }

  /** The number of matches. */
  public static Column regexp_count(Column str, Column regexp) {
    return call("regexp_count", str, regexp);
  }

  /** A group of the first match, where 0 is all of it; empty if there is none. */
  public static Column regexp_extract(Column str, String regexp, int idx) {
    return call("regexp_extract", str, regexp, idx);
  }

  /** A group of each match. */
  public static Column regexp_extract_all(Column str, Column regexp) {
    return call("regexp_extract_all", str, regexp);
  }

  /** A group of each match. */
  public static Column regexp_extract_all(Column str, Column regexp, Column idx) {
    return call("regexp_extract_all", str, regexp, idx);
  }

  /** The position, from 1, of the first match, or 0. */
  public static Column regexp_instr(Column str, Column regexp) {
    return call("regexp_instr", str, regexp);
  }

  /** The position, from 1, of the first match, or 0. */
  public static Column regexp_instr(Column str, Column regexp, Column idx) {
    return call("regexp_instr", str, regexp, idx);
  }

  /** Whether the pattern matches some part of the string. */
  public static Column regexp_like(Column str, Column regexp) {
    return call("regexp_like", str, regexp);
  }

  /** Replaces every match from a position on. {@code $1} in the replacement is the first group. */
  public static Column regexp_replace(Column str, Column regexp, Column rep) {
    return call("regexp_replace", str, regexp, rep);
  }

  /** Replaces every match from a position on. {@code $1} in the replacement is the first group. */
  public static Column regexp_replace(Column str, String regexp, String rep) {
    return call("regexp_replace", str, regexp, rep);
  }

  /** Replaces every match from a position on. {@code $1} in the replacement is the first group. */
  public static Column regexp_replace(Column str, Column regexp, Column rep, Column position) {
    return call("regexp_replace", str, regexp, rep, position);
  }

  /** Replaces every match from a position on. {@code $1} in the replacement is the first group. */
  public static Column regexp_replace(Column str, String regexp, String rep, int position) {
    return call("regexp_replace", str, regexp, rep, position);
  }

  /** The first match; NULL if there is none or it is empty. */
  public static Column regexp_substr(Column str, Column regexp) {
    return call("regexp_substr", str, regexp);
  }

  /** Whether the pattern matches some part of the string. */
  public static Column rlike(Column str, Column regexp) {
    return call("rlike", str, regexp);
  }

  /**
   * The parts between matches. With a positive {@code limit} there are at most so many, and the
   * last holds the rest.
   */
  public static Column split(Column str, Column regex) {
    return call("split", str, regex);
  }

  /**
   * The parts between matches. With a positive {@code limit} there are at most so many, and the
   * last holds the rest.
   */
  public static Column split(Column str, String regex) {
    return call("split", str, regex);
  }

  /**
   * The parts between matches. With a positive {@code limit} there are at most so many, and the
   * last holds the rest.
   */
  public static Column split(Column str, Column regex, Column limit) {
    return call("split", str, regex, limit);
  }

  /**
   * The parts between matches. With a positive {@code limit} there are at most so many, and the
   * last holds the rest.
   */
  public static Column split(Column str, String regex, int limit) {
    return call("split", str, regex, limit);
  }

  /**
   * A map from text in which one pattern separates the entries and another a key from its value.
   */
  public static Column str_to_map(Column text) {
    return call("str_to_map", text);
  }

  /**
   * A map from text in which one pattern separates the entries and another a key from its value.
   */
  public static Column str_to_map(Column text, Column pairDelim) {
    return call("str_to_map", text, pairDelim);
  }

  /**
   * A map from text in which one pattern separates the entries and another a key from its value.
   */
  public static Column str_to_map(Column text, Column pairDelim, Column keyValueDelim) {
    return call("str_to_map", text, pairDelim, keyValueDelim);
  }

  // Strings

  /**
   * Joins an array's elements with a delimiter. NULLs are skipped unless a replacement is given.
   */
  public static Column array_join(Column array, String delimiter) {
    return call("array_join", array, delimiter);
  }

  /**
   * Joins an array's elements with a delimiter. NULLs are skipped unless a replacement is given.
   */
  public static Column array_join(Column array, String delimiter, String nullReplacement) {
    return call("array_join", array, delimiter, nullReplacement);
  }

  /** The code point of the first character, or 0. */
  public static Column ascii(Column str) {
    return call("ascii", str);
  }

  /** The bits of a string or binary value. */
  public static Column bit_length(Column expr) {
    return call("bit_length", expr);
  }

  /** Removes spaces, or the given characters, from both ends. */
  public static Column btrim(Column str) {
    return call("btrim", str);
  }

  /** Removes spaces, or the given characters, from both ends. */
  public static Column btrim(Column str, Column trimStr) {
    return call("btrim", str, trimStr);
  }

  /** The characters of a string, or the bytes of a binary value. */
  public static Column char_length(Column expr) {
    return call("char_length", expr);
  }

  /** The characters of a string, or the bytes of a binary value. */
  public static Column character_length(Column expr) {
    return call("character_length", expr);
  }

  /** The character whose code is the number modulo 256; empty for a negative number. */
  public static Column chr(Column n) {
    return call("chr", n);
  }

  /** Joins strings, binary values or arrays end to end; also written {@code a || b}. */
  public static Column concat(Column... values) {
    return call("concat", (Object[]) values);
  }

  /** Joins strings and arrays of strings with a separator, and skips NULLs. */
  public static Column concat_ws(String sep, Column... values) {
    return callWithRest("concat_ws", sep, values);
  }

  /** Whether the second string or binary value occurs in the first. */
  public static Column contains(Column left, Column right) {
    return call("contains", left, right);
  }

  /** The nth of the inputs, from 1. In ANSI mode it is an error if there is none. */
  public static Column elt(Column... inputs) {
    return call("elt", (Object[]) inputs);
  }

  /** Whether the first string or binary value ends with the second. */
  public static Column endswith(Column left, Column right) {
    return call("endswith", left, right);
  }

  /** The position, from 1, of a string in a list separated by commas, or 0. */
  public static Column find_in_set(Column str, Column strArray) {
    return call("find_in_set", str, strArray);
  }

  /**
   * The number with thousands separators and so many decimals, or in a pattern of {@code
   * java.text.DecimalFormat}.
   */
  public static Column format_number(Column number, int format) {
    return call("format_number", number, format);
  }

  /** The values in a format of {@code java.util.Formatter}. */
  public static Column format_string(String format, Column... arguments) {
    return callWithRest("format_string", format, arguments);
  }

  /** As {@code like}, without regard to letter case. */
  public static Column ilike(Column str, Column pattern) {
    return call("ilike", str, pattern);
  }

  /** As {@code like}, without regard to letter case. */
  public static Column ilike(Column str, Column pattern, Column escape) {
    return call("ilike", str, pattern, escape);
  }

  /** The string with a capital after each space, and small letters elsewhere. */
  public static Column initcap(Column str) {
    return call("initcap", str);
  }

  /**
   * The position, from 1, of the nth occurrence of {@code substr}, or 0. A negative {@code start}
   * searches backward from that place before the end.
   */
  public static Column instr(Column str, Column substr) {
    return call("instr", str, substr);
  }

  /**
   * The position, from 1, of the nth occurrence of {@code substr}, or 0. A negative {@code start}
   * searches backward from that place before the end.
   */
  public static Column instr(Column str, String substr) {
    return call("instr", str, substr);
  }

  /**
   * The position, from 1, of the nth occurrence of {@code substr}, or 0. A negative {@code start}
   * searches backward from that place before the end.
   */
  public static Column instr(Column str, Column substr, Column start) {
    return call("instr", str, substr, start);
  }

  /**
   * The position, from 1, of the nth occurrence of {@code substr}, or 0. A negative {@code start}
   * searches backward from that place before the end.
   */
  public static Column instr(Column str, Column substr, int start) {
    return call("instr", str, substr, start);
  }

  /**
   * The position, from 1, of the nth occurrence of {@code substr}, or 0. A negative {@code start}
   * searches backward from that place before the end.
   */
  public static Column instr(Column str, Column substr, Column start, Column occurrence) {
    return call("instr", str, substr, start, occurrence);
  }

  /**
   * The position, from 1, of the nth occurrence of {@code substr}, or 0. A negative {@code start}
   * searches backward from that place before the end.
   */
  public static Column instr(Column str, Column substr, int start, int occurrence) {
    return call("instr", str, substr, start, occurrence);
  }

  /** How alike two strings are, from 0 to 1. */
  public static Column jaro_winkler_similarity(Column left, Column right) {
    return call("jaro_winkler_similarity", left, right);
  }

  /** The string in small letters. */
  public static Column lcase(Column str) {
    return call("lcase", str);
  }

  /** The first {@code len} characters or bytes. */
  public static Column left(Column str, Column len) {
    return call("left", str, len);
  }

  /** The characters of a string, or the bytes of a binary value. */
  public static Column len(Column expr) {
    return call("len", expr);
  }

  /** The characters of a string, or the bytes of a binary value. */
  public static Column length(Column expr) {
    return call("length", expr);
  }

  /** The edit distance between two strings; -1 if it is above {@code threshold}. */
  public static Column levenshtein(Column left, Column right) {
    return call("levenshtein", left, right);
  }

  /** The edit distance between two strings; -1 if it is above {@code threshold}. */
  public static Column levenshtein(Column left, Column right, int threshold) {
    return call("levenshtein", left, right, threshold);
  }

  /**
   * Whether the string matches a pattern in which {@code _} is any character and {@code %} any run
   * of them. The escape is a backslash unless given.
   */
  public static Column like(Column str, Column pattern) {
    return call("like", str, pattern);
  }

  /**
   * Whether the string matches a pattern in which {@code _} is any character and {@code %} any run
   * of them. The escape is a backslash unless given.
   */
  public static Column like(Column str, Column pattern, Column escape) {
    return call("like", str, pattern, escape);
  }

  /** The position, from 1, where {@code substr} first occurs at or after {@code pos}, or 0. */
  public static Column locate(String substr, Column str) {
    return call("locate", substr, str);
  }

  /** The position, from 1, where {@code substr} first occurs at or after {@code pos}, or 0. */
  public static Column locate(String substr, Column str, int pos) {
    return call("locate", substr, str, pos);
  }

  /** The string in small letters. */
  public static Column lower(Column str) {
    return call("lower", str);
  }

  /**
   * The value cut to {@code len} characters or bytes, or filled up to it on the left; by default
   * with spaces or zero bytes.
   */
  public static Column lpad(Column str, Column len, Column pad) {
    return call("lpad", str, len, pad);
  }

  /**
   * The value cut to {@code len} characters or bytes, or filled up to it on the left; by default
   * with spaces or zero bytes.
   */
  public static Column lpad(Column str, int len, String pad) {
    return call("lpad", str, len, pad);
  }

  /**
   * The value cut to {@code len} characters or bytes, or filled up to it on the left; by default
   * with spaces or zero bytes.
   */
  public static Column lpad(Column str, int len, byte[] pad) {
    return call("lpad", str, len, pad);
  }

  /**
   * Removes spaces from the start; given two arguments, removes the characters of the first from
   * the second.
   */
  public static Column ltrim(Column value) {
    return call("ltrim", value);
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

  /**
   * Replaces capitals, small letters, digits and other characters each with a constant character;
   * NULL leaves them.
   */
  public static Column mask(Column str) {
    return call("mask", str);
  }

  /**
   * Replaces capitals, small letters, digits and other characters each with a constant character;
   * NULL leaves them.
   */
  public static Column mask(Column str, Column upperChar) {
    return call("mask", str, upperChar);
  }

  /**
   * Replaces capitals, small letters, digits and other characters each with a constant character;
   * NULL leaves them.
   */
  public static Column mask(Column str, Column upperChar, Column lowerChar) {
    return call("mask", str, upperChar, lowerChar);
  }

  /**
   * Replaces capitals, small letters, digits and other characters each with a constant character;
   * NULL leaves them.
   */
  public static Column mask(Column str, Column upperChar, Column lowerChar, Column digitChar) {
    return call("mask", str, upperChar, lowerChar, digitChar);
  }

  /**
   * Replaces capitals, small letters, digits and other characters each with a constant character;
   * NULL leaves them.
   */
  public static Column mask(
      Column str, Column upperChar, Column lowerChar, Column digitChar, Column otherChar) {
    return call("mask", str, upperChar, lowerChar, digitChar, otherChar);
  }

  /** The bytes of a string or binary value. */
  public static Column octet_length(Column expr) {
    return call("octet_length", expr);
  }

  /**
   * The input with {@code len} characters or bytes from {@code pos} replaced; by default as many as
   * the replacement has.
   */
  public static Column overlay(Column input, Column replace, Column pos) {
    return call("overlay", input, replace, pos);
  }

  /**
   * The input with {@code len} characters or bytes from {@code pos} replaced; by default as many as
   * the replacement has.
   */
  public static Column overlay(Column input, Column replace, Column pos, Column len) {
    return call("overlay", input, replace, pos, len);
  }

  /** The position, from 1, where {@code substr} first occurs at or after {@code pos}, or 0. */
  public static Column position(Column substr, Column str) {
    return call("position", substr, str);
  }

  /** The position, from 1, where {@code substr} first occurs at or after {@code pos}, or 0. */
  public static Column position(Column substr, Column str, Column pos) {
    return call("position", substr, str, pos);
  }

  /** The values in a format of {@code java.util.Formatter}. */
  public static Column printf(Column format, Column... arguments) {
    return callWithRest("printf", format, arguments);
  }

  /** The string in single quotes, with a backslash before each one inside. */
  public static Column quote(Column str) {
    return call("quote", str);
  }

  /** The string {@code n} times over. */
  public static Column repeat(Column str, Column n) {
    return call("repeat", str, n);
  }

  /** The string {@code n} times over. */
  public static Column repeat(Column str, int n) {
    return call("repeat", str, n);
  }

  /** The string with every occurrence of {@code search} replaced, or removed. */
  public static Column replace(Column str, Column search) {
    return call("replace", str, search);
  }

  /** The string with every occurrence of {@code search} replaced, or removed. */
  public static Column replace(Column str, Column search, Column replace) {
    return call("replace", str, search, replace);
  }

  /** A string's characters, a binary value's bytes or an array's elements, last first. */
  public static Column reverse(Column expr) {
    return call("reverse", expr);
  }

  /** The last {@code len} characters. */
  public static Column right(Column str, Column len) {
    return call("right", str, len);
  }

  /** As {@code lpad}, filled on the right. */
  public static Column rpad(Column str, Column len, Column pad) {
    return call("rpad", str, len, pad);
  }

  /** As {@code lpad}, filled on the right. */
  public static Column rpad(Column str, int len, String pad) {
    return call("rpad", str, len, pad);
  }

  /** As {@code lpad}, filled on the right. */
  public static Column rpad(Column str, int len, byte[] pad) {
    return call("rpad", str, len, pad);
  }

  /**
   * Removes spaces from the end; given two arguments, removes the characters of the first from the
   * second.
   */
  public static Column rtrim(Column value) {
    return call("rtrim", value);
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

  /** The words of each sentence of a text, by the rules of a language and country. */
  public static Column sentences(Column str) {
    return call("sentences", str);
  }

  /** The words of each sentence of a text, by the rules of a language and country. */
  public static Column sentences(Column str, Column lang) {
    return call("sentences", str, lang);
  }

  /** The words of each sentence of a text, by the rules of a language and country. */
  public static Column sentences(Column str, Column lang, Column country) {
    return call("sentences", str, lang, country);
  }

  /** The American Soundex code of a name. */
  public static Column soundex(Column str) {
    return call("soundex", str);
  }

  /** The nth part between delimiters, counted from 1 or back from -1; empty if there is none. */
  public static Column split_part(Column str, Column delimiter, Column partNum) {
    return call("split_part", str, delimiter, partNum);
  }

  /** Whether the first string or binary value starts with the second. */
  public static Column startswith(Column left, Column right) {
    return call("startswith", left, right);
  }

  /**
   * The part of a string or binary value that starts at {@code pos}, counted from 1 or back from
   * -1.
   */
  public static Column substr(Column str, Column pos) {
    return call("substr", str, pos);
  }

  /**
   * The part of a string or binary value that starts at {@code pos}, counted from 1 or back from
   * -1.
   */
  public static Column substr(Column str, Column pos, Column len) {
    return call("substr", str, pos, len);
  }

  /**
   * The part of a string or binary value that starts at {@code pos}, counted from 1 or back from
   * -1.
   */
  public static Column substring(Column str, Column pos, Column len) {
    return call("substring", str, pos, len);
  }

  /**
   * The part of a string or binary value that starts at {@code pos}, counted from 1 or back from
   * -1.
   */
  public static Column substring(Column str, int pos, int len) {
    return call("substring", str, pos, len);
  }

  /**
   * The text before the nth delimiter; for a negative {@code count}, the text after the nth from
   * the end.
   */
  public static Column substring_index(Column str, String delim, int count) {
    return call("substring_index", str, delim, count);
  }

  /**
   * A number in a format of {@code 0}, {@code 9}, {@code ,}, {@code .}, {@code $}, {@code S},
   * {@code MI} and {@code PR}; a date or timestamp as {@code date_format} gives it; or a binary
   * value in {@code base64}, {@code hex} or {@code utf-8}.
   */
  public static Column to_char(Column expr, Column format) {
    return call("to_char", expr, format);
  }

  /** The decimal that a string spells in a number format of {@code to_char}. */
  public static Column to_number(Column expr, Column fmt) {
    return call("to_number", expr, fmt);
  }

  /**
   * A number in a format of {@code 0}, {@code 9}, {@code ,}, {@code .}, {@code $}, {@code S},
   * {@code MI} and {@code PR}; a date or timestamp as {@code date_format} gives it; or a binary
   * value in {@code base64}, {@code hex} or {@code utf-8}.
   */
  public static Column to_varchar(Column expr, Column format) {
    return call("to_varchar", expr, format);
  }

  /**
   * Replaces each character of {@code from} with the one at the same place in {@code to}, or
   * removes it if there is none.
   */
  public static Column translate(Column input, String from, String to) {
    return call("translate", input, from, to);
  }

  /**
   * Removes spaces from both ends; given two arguments, removes the characters of the first from
   * the second.
   */
  public static Column trim(Column value) {
    return call("trim", value);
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

  /** As {@code to_number}, but NULL if the string does not match. */
  public static Column try_to_number(Column expr, Column fmt) {
    return call("try_to_number", expr, fmt);
  }

  /** The string in capital letters. */
  public static Column ucase(Column str) {
    return call("ucase", str);
  }

  /** The string in capital letters. */
  public static Column upper(Column str) {
    return call("upper", str);
  }

  // Structs

  /** A struct from constant names, each followed by its value. */
  public static Column named_struct(Column... values) {
    return call("named_struct", (Object[]) values);
  }

  /**
   * A struct of the values. A field is named after its column or alias, or else {@code col1},
   * {@code col2} and so on.
   */
  public static Column struct(Column... values) {
    return call("struct", (Object[]) values);
  }

  /**
   * A struct of the values. A field is named after its column or alias, or else {@code col1},
   * {@code col2} and so on. Takes columns by their names.
   */
  public static Column struct(String columnName, String... columnNames) {
    return call("struct", (Object[]) Column.named(columnName, columnNames));
  }

  // URLs

  /**
   * The PROTOCOL, HOST, PATH, QUERY, REF, FILE, AUTHORITY or USERINFO of a URL; with QUERY and a
   * key, that key's value. In ANSI mode a malformed URL is an error.
   */
  public static Column parse_url(Column url, Column partToExtract) {
    return call("parse_url", url, partToExtract);
  }

  /**
   * The PROTOCOL, HOST, PATH, QUERY, REF, FILE, AUTHORITY or USERINFO of a URL; with QUERY and a
   * key, that key's value. In ANSI mode a malformed URL is an error.
   */
  public static Column parse_url(Column url, Column partToExtract, Column key) {
    return call("parse_url", url, partToExtract, key);
  }

  /** As {@code parse_url}, but NULL for a malformed URL. */
  public static Column try_parse_url(Column url, Column partToExtract) {
    return call("try_parse_url", url, partToExtract);
  }

  /** As {@code parse_url}, but NULL for a malformed URL. */
  public static Column try_parse_url(Column url, Column partToExtract, Column key) {
    return call("try_parse_url", url, partToExtract, key);
  }

  /** As {@code url_decode}, but NULL for malformed text. */
  public static Column try_url_decode(Column str) {
    return call("try_url_decode", str);
  }

  /** The inverse of {@code url_encode}. */
  public static Column url_decode(Column str) {
    return call("url_decode", str);
  }

  /** The string in {@code application/x-www-form-urlencoded}. */
  public static Column url_encode(Column str) {
    return call("url_encode", str);
  }

  // Window functions

  /** The share of the partition's rows that sort before this one or with it. */
  public static Column cume_dist() {
    return call("cume_dist");
  }

  /** The rank, without gaps after ties. */
  public static Column dense_rank() {
    return call("dense_rank");
  }

  /** The value so many rows before this one, or else the default. */
  public static Column lag(Column value, int offset) {
    return call("lag", value, offset);
  }

  /** The value so many rows before this one, or else the default. Takes columns by their names. */
  public static Column lag(String columnName, int offset) {
    return call("lag", col(columnName), offset);
  }

  /** The value so many rows before this one, or else the default. */
  public static Column lag(Column value, int offset, @Nullable Object defaultValue) {
    return call("lag", value, offset, defaultValue);
  }

  /** The value so many rows before this one, or else the default. Takes columns by their names. */
  public static Column lag(String columnName, int offset, @Nullable Object defaultValue) {
    return call("lag", col(columnName), offset, defaultValue);
  }

  /** The value so many rows before this one, or else the default. */
  public static Column lag(
      Column value, int offset, @Nullable Object defaultValue, boolean ignoreNulls) {
    return withNulls("lag", ignoreNulls, value, offset, defaultValue);
  }

  /** The value so many rows after this one, or else the default. */
  public static Column lead(Column value, int offset) {
    return call("lead", value, offset);
  }

  /** The value so many rows after this one, or else the default. Takes columns by their names. */
  public static Column lead(String columnName, int offset) {
    return call("lead", col(columnName), offset);
  }

  /** The value so many rows after this one, or else the default. */
  public static Column lead(Column value, int offset, @Nullable Object defaultValue) {
    return call("lead", value, offset, defaultValue);
  }

  /** The value so many rows after this one, or else the default. Takes columns by their names. */
  public static Column lead(String columnName, int offset, @Nullable Object defaultValue) {
    return call("lead", col(columnName), offset, defaultValue);
  }

  /** The value so many rows after this one, or else the default. */
  public static Column lead(
      Column value, int offset, @Nullable Object defaultValue, boolean ignoreNulls) {
    return withNulls("lead", ignoreNulls, value, offset, defaultValue);
  }

  /** The value in a row of the frame, counted from 1; NULL if there is none. */
  public static Column nth_value(Column value, int offset) {
    return call("nth_value", value, offset);
  }

  /** The value in a row of the frame, counted from 1; NULL if there is none. */
  public static Column nth_value(Column value, int offset, boolean ignoreNulls) {
    return withNulls("nth_value", ignoreNulls, value, offset);
  }

  /** The row's bucket, from 1, when the partition is cut into even buckets. */
  public static Column ntile(int buckets) {
    return call("ntile", buckets);
  }

  /** The rank on a scale from 0 to 1. */
  public static Column percent_rank() {
    return call("percent_rank");
  }

  /** One more than the number of rows that sort before this one. */
  public static Column rank() {
    return call("rank");
  }

  /** The row's number in its partition, from 1. */
  public static Column row_number() {
    return call("row_number");
  }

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
