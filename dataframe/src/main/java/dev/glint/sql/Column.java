package dev.glint.sql;

import dev.glint.analyzer.Analyzer;
import dev.glint.error.Origin;
import dev.glint.parser.SqlParser;
import dev.glint.sql.expressions.Window;
import dev.glint.sql.expressions.WindowSpec;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.Metadata;
import dev.glint.syntax.Expr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An expression over the columns of a {@link Dataset}. It is immutable, and computes nothing by
 * itself.
 *
 * <pre>{@code
 * col("price").multiply(col("quantity")).gt(100).and(col("city").isin("Oslo", "Lima"))
 * }</pre>
 *
 * {@link functions#col(String)} names a column of whichever Dataset the expression is used on, and
 * {@link Dataset#col(String)} that of one particular Dataset, which tells the two sides of a join
 * apart. Where a method takes an {@code Object}, a Column stands for its values and anything else
 * for a constant: a String is text there, not the name of a column.
 */
public sealed class Column permits TypedColumn {
  /** Marks a name that may belong to an enclosing query. */
  static final Origin OUTER = new Origin("outer()", 0, "outer()".length());

  final Expr expr;

  /** The column of a name; see {@link functions#col(String)}. */
  public Column(String name) {
    this(parse(name));
  }

  Column(Expr expr) {
    this.expr = expr;
  }

  /** {@code this = other}, which is NULL if either is. */
  public Column equalTo(@Nullable Object other) {
    return call("=", other);
  }

  /** {@code this <> other}, which is NULL if either is. */
  public Column notEqual(@Nullable Object other) {
    return functions.not(equalTo(other));
  }

  /** {@code this <=> other}: equality under which NULL equals NULL, and which is never NULL. */
  public Column eqNullSafe(@Nullable Object other) {
    return call("<=>", other);
  }

  /** {@code this > other}. */
  public Column gt(@Nullable Object other) {
    return call(">", other);
  }

  /** {@code this >= other}. */
  public Column geq(@Nullable Object other) {
    return call(">=", other);
  }

  /** {@code this < other}. */
  public Column lt(@Nullable Object other) {
    return call("<", other);
  }

  /** {@code this <= other}. */
  public Column leq(@Nullable Object other) {
    return call("<=", other);
  }

  /** Whether this lies between two bounds, both included. */
  public Column between(@Nullable Object lowerBound, @Nullable Object upperBound) {
    return geq(lowerBound).and(leq(upperBound));
  }

  /**
   * Whether this equals one of the values. Where it equals none and one is NULL, the answer is
   * NULL.
   */
  public Column isin(@Nullable Object... values) {
    return isInCollection(Arrays.asList(values));
  }

  /** Whether this is among the rows of a Dataset. A struct is compared with several columns. */
  public Column isin(Dataset<?> values) {
    List<Expr> left =
        expr instanceof Expr.Call call && call.name().equals("struct")
            ? call.arguments()
            : List.of(expr);
    return new Column(new Expr.InSubquery(left, values.relation(), null));
  }

  /** {@link #isin(Object...)}, for a collection. */
  public Column isInCollection(Iterable<?> values) {
    List<Expr> arguments = JavaLiterals.all(values);
    if (arguments.isEmpty()) {
      return functions.lit(false);
    }
    arguments.add(0, expr);
    return new Column(new Expr.Call("in", arguments, null));
  }

  /** Whether this is NULL. */
  public Column isNull() {
    return call("isnull");
  }

  /** Whether this is not NULL. */
  public Column isNotNull() {
    return call("isnotnull");
  }

  /** Whether this is the floating-point NaN. */
  public Column isNaN() {
    return call("isnan");
  }

  /** SQL's AND: false if either is, else NULL if either is. */
  public Column and(Column other) {
    return connect("and", other);
  }

  /** SQL's OR: true if either is, else NULL if either is. */
  public Column or(Column other) {
    return connect("or", other);
  }

  /** {@code this + other}. */
  public Column plus(@Nullable Object other) {
    return call("+", other);
  }

  /** {@code this - other}. */
  public Column minus(@Nullable Object other) {
    return call("-", other);
  }

  /** {@code this * other}. */
  public Column multiply(@Nullable Object other) {
    return call("*", other);
  }

  /** {@code this / other}. Integers are divided as doubles. */
  public Column divide(@Nullable Object other) {
    return call("/", other);
  }

  /** {@code this % other}, which has the sign of this. */
  public Column mod(@Nullable Object other) {
    return call("%", other);
  }

  /** {@code this | other}. */
  public Column bitwiseOR(@Nullable Object other) {
    return call("|", other);
  }

  /** {@code this & other}. */
  public Column bitwiseAND(@Nullable Object other) {
    return call("&", other);
  }

  /** {@code this ^ other}. */
  public Column bitwiseXOR(@Nullable Object other) {
    return call("^", other);
  }

  /** SQL's LIKE, in which {@code %} is any text and {@code _} any one character. */
  public Column like(String pattern) {
    return call("like", pattern);
  }

  /** {@link #like}, ignoring letter case. */
  public Column ilike(String pattern) {
    return call("ilike", pattern);
  }

  /** Whether a Java regular expression matches some part of this. */
  public Column rlike(String regex) {
    return call("rlike", regex);
  }

  /** Whether this text contains another. */
  public Column contains(@Nullable Object other) {
    return call("contains", other);
  }

  /** Whether this text starts with another. */
  public Column startsWith(Column prefix) {
    return call("startswith", prefix);
  }

  /** Whether this text starts with a constant. */
  public Column startsWith(String prefix) {
    return call("startswith", prefix);
  }

  /** Whether this text ends with another. */
  public Column endsWith(Column suffix) {
    return call("endswith", suffix);
  }

  /** Whether this text ends with a constant. */
  public Column endsWith(String suffix) {
    return call("endswith", suffix);
  }

  /** At most {@code length} characters, from a position counted from 1. */
  public Column substr(Column start, Column length) {
    return call("substr", start, length);
  }

  /** At most {@code length} characters, from a position counted from 1. */
  public Column substr(int start, int length) {
    return call("substr", start, length);
  }

  /**
   * An array's element at a position counted from 0, a map's value for a key, or a struct's field.
   */
  public Column getItem(@Nullable Object key) {
    return new Column(new Expr.Subscript(expr, JavaLiterals.of(key), null));
  }

  /** The same as {@link #getItem}. */
  public Column apply(@Nullable Object key) {
    return getItem(key);
  }

  /** A field of this struct, or of each struct in this array. */
  public Column getField(String fieldName) {
    return new Column(new Expr.Field(expr, fieldName, null));
  }

  /**
   * A field of this struct, named by its getter, as in {@code
   * col(Order::address).getField(Address::city)}.
   */
  public <T> Column getField(Getter<T, ?> field) {
    return getField(GetterNames.of(field));
  }

  /** This struct with a field added or replaced. {@code a.b} reaches into a nested struct. */
  public Column withField(String fieldName, Column value) {
    return new Column(new Expr.WithField(expr, parts(fieldName), value.expr));
  }

  /** This struct without some fields. Those that it does not have are ignored. */
  public Column dropFields(String... fieldNames) {
    Expr struct = expr;
    for (String name : fieldNames) {
      struct = new Expr.DropField(struct, parts(name));
    }
    return new Column(struct);
  }

  /**
   * Adds a branch to what {@link functions#when} started. The first branch whose condition is true
   * wins.
   */
  public Column when(Column condition, @Nullable Object value) {
    List<Expr.Case.When> branches = new ArrayList<>(openCase("when").branches());
    branches.add(new Expr.Case.When(condition.expr, JavaLiterals.of(value)));
    return new Column(new Expr.Case(branches, null, null));
  }

  /**
   * Ends what {@link functions#when} started with the value for all other rows, which is NULL
   * otherwise.
   */
  public Column otherwise(@Nullable Object value) {
    return new Column(
        new Expr.Case(openCase("otherwise").branches(), JavaLiterals.of(value), null));
  }

  /** Converts to a type. In ANSI mode a value that does not fit is an error. */
  public Column cast(DataType type) {
    return new Column(new Expr.Cast(expr, type, false, null));
  }

  /** Converts to a type written as in SQL, such as {@code decimal(10,2)} or {@code array<int>}. */
  public Column cast(String type) {
    return cast(parseType(type));
  }

  /** Converts to a type, or to NULL where a value does not fit. */
  public Column try_cast(DataType type) {
    return new Column(new Expr.Cast(expr, type, true, null));
  }

  /** Converts to a type written as in SQL, or to NULL where a value does not fit. */
  public Column try_cast(String type) {
    return try_cast(parseType(type));
  }

  /** This column under another name. */
  public Column name(String alias) {
    return new Column(new Expr.Alias(unaliased(), alias));
  }

  /** This column under another name. */
  public Column alias(String alias) {
    return name(alias);
  }

  /** This column under another name. */
  public Column as(String alias) {
    return name(alias);
  }

  /** Names the several columns of a generator, such as {@code posexplode}. */
  public Column as(String[] aliases) {
    return new Column(new Expr.MultiAlias(expr, List.of(aliases), null));
  }

  /** This column under another name, with metadata for the schema. */
  public Column as(String alias, Metadata fieldMetadata) {
    return new Column(new Expr.Alias(unaliased(), alias, fieldMetadata));
  }

  /**
   * This column with its values read as a Java class, for a typed {@code select} or {@code agg}.
   */
  public <T, U> TypedColumn<T, U> as(Encoder<U> encoder) {
    return new TypedColumn<>(expr, encoder);
  }

  /** A sort key: ascending, with NULLs first. */
  public Column asc() {
    return asc_nulls_first();
  }

  /** A sort key: ascending, with NULLs first. */
  public Column asc_nulls_first() {
    return sortKey(true, true);
  }

  /** A sort key: ascending, with NULLs last. */
  public Column asc_nulls_last() {
    return sortKey(true, false);
  }

  /** A sort key: descending, with NULLs last. */
  public Column desc() {
    return desc_nulls_last();
  }

  /** A sort key: descending, with NULLs first. */
  public Column desc_nulls_first() {
    return sortKey(false, true);
  }

  /** A sort key: descending, with NULLs last. */
  public Column desc_nulls_last() {
    return sortKey(false, false);
  }

  /** This window function or aggregate, computed for each row over that row's window. */
  public Column over(WindowSpec window) {
    return new Column(new Expr.Over(expr, WindowSyntax.syntax(window), null));
  }

  /** This aggregate over all rows, repeated in each. */
  public Column over() {
    return over(Window.partitionBy());
  }

  /**
   * Lets this column come from the enclosing query, in a Dataset that is used as a subquery or in a
   * lateral join.
   */
  public Column outer() {
    return new Column(markOuter(expr));
  }

  /** Applies a function to this column, so that your own steps can be chained. */
  public Column transform(UnaryOperator<Column> function) {
    return function.apply(this);
  }

  /** Prints this expression. */
  public void explain(boolean extended) {
    System.out.println(extended ? expr : this);
  }

  /** The expression, much as SQL would write it. */
  @Override
  public String toString() {
    return Analyzer.describe(expr);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Column column && expr.equals(column.expr);
  }

  @Override
  public int hashCode() {
    return expr.hashCode();
  }

  /** As an item of a select list, a column keeps its name through any number of casts. */
  Expr asItem() {
    Expr inner = expr;
    int casts = 0;
    for (; inner instanceof Expr.Cast cast; casts++) {
      inner = cast.value();
    }
    if (casts < 2) {
      return expr;
    } else if (inner instanceof Expr.Alias alias) {
      return new Expr.Alias(expr, alias.name());
    } else if (inner instanceof Expr.Name name && name.parts().size() == 1) {
      return new Expr.Alias(expr, name.parts().get(0));
    } else if (inner instanceof Expr.PlanColumn column
        && column.selector() instanceof Expr.PlanColumn.Named named) {
      return new Expr.Alias(expr, named.parts().get(named.parts().size() - 1));
    }
    return expr;
  }

  Expr unaliased() {
    return expr instanceof Expr.Alias alias ? alias.value() : expr;
  }

  /** Whether this is {@code dataset.col("*")}, which counts rows. */
  boolean isStar() {
    return expr instanceof Expr.PlanColumn column
        && column.selector() instanceof Expr.PlanColumn.All;
  }

  static List<Expr> exprs(Column... columns) {
    List<Expr> exprs = new ArrayList<>(columns.length);
    for (Column column : columns) {
      exprs.add(column.expr);
    }
    return exprs;
  }

  static List<Expr.SortKey> sortKeys(Column... columns) {
    return Arrays.stream(columns)
        .map(
            column ->
                column.expr instanceof Expr.SortKey key ? key : new Expr.SortKey(column.expr, true))
        .toList();
  }

  /** The columns of names that came as a first and the rest. */
  static Column[] named(String first, String[] rest) {
    return Stream.concat(Stream.of(first), Arrays.stream(rest))
        .map(Column::new)
        .toArray(Column[]::new);
  }

  /** A call of a built-in function; an argument that is no Column is a constant. */
  static Column function(String name, @Nullable Object... arguments) {
    return new Column(new Expr.Call(name, JavaLiterals.all(Arrays.asList(arguments)), null));
  }

  static List<String> parts(String name) {
    return PublicExceptions.call(() -> SqlParser.columnName(name));
  }

  private static Expr parse(String name) {
    return PublicExceptions.call(() -> SqlParser.columnOrStar(name));
  }

  private static DataType parseType(String type) {
    return PublicExceptions.call(() -> GlintSession.activeParser().dataType(type));
  }

  private static Expr markOuter(Expr node) {
    return node instanceof Expr.Name name
        ? new Expr.Name(name.parts(), OUTER)
        : node.mapChildren(Column::markOuter);
  }

  private Column call(String name) {
    return function(name, this);
  }

  private Column call(String name, @Nullable Object other) {
    return function(name, this, other);
  }

  private Column call(String name, Object second, Object third) {
    return function(name, this, second, third);
  }

  /** A chain that a loop has built stays flat, however long it is. */
  private Column connect(String connective, Column other) {
    List<Expr> terms =
        new ArrayList<>(
            expr instanceof Expr.Call call && call.name().equals(connective)
                ? call.arguments()
                : List.of(expr));
    terms.add(other.expr);
    return new Column(new Expr.Call(connective, terms, null));
  }

  private Column sortKey(boolean ascending, boolean nullsFirst) {
    return new Column(
        new Expr.SortKey(
            expr instanceof Expr.SortKey key ? key.value() : expr, ascending, nullsFirst));
  }

  private Expr.Case openCase(String method) {
    if (expr instanceof Expr.Case choice && choice.otherwise() == null) {
      return choice;
    }
    throw new IllegalArgumentException(
        method + "() follows when(), and nothing follows otherwise().");
  }
}
