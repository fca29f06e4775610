package dev.glint.syntax;

import dev.glint.error.Origin;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.Metadata;
import dev.glint.types.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An expression as written. Origins take part in {@code equals}, so compare resolved forms. */
public sealed interface Expr {
  /** Calls the method of the visitor for this kind. */
  <R> R accept(Visitor<R> visitor);

  /** The place in SQL text, for the nodes that can fail and that came from text. */
  default @Nullable Origin origin() {
    return null;
  }

  /** This node with {@code change} applied to each direct child. Subqueries are not entered. */
  Expr mapChildren(UnaryOperator<Expr> change);

  /** The direct children, in the order of {@link #mapChildren}. */
  default List<Expr> children() {
    List<Expr> children = new ArrayList<>();

    mapChildren(
        child -> {
          children.add(child);
          return child;
        });
    return children;
  }

  /** Whether this node or one below it passes {@code test}. Subqueries are not entered. */
  default boolean contains(Predicate<Expr> test) {
    if (test.test(this)) {
      return true;
    }
    for (Expr child : children()) {
      if (child.contains(test)) {
        return true;
      }
    }
    return false;
  }

  private static <T> List<T> mapAll(List<T> items, UnaryOperator<T> change) {
    List<T> changed = new ArrayList<>(items.size());
    for (T item : items) {
      changed.add(change.apply(item));
    }
    return changed;
  }

  /** An expression without children. */
  sealed interface Leaf extends Expr {
    @Override
    default Expr mapChildren(UnaryOperator<Expr> change) {
      return this;
    }
  }

  /** A constant, boxed as {@link Kind} describes. */
  record Literal(DataType type, @Nullable Object value) implements Leaf {
    public static final Literal NULL = new Literal(DataTypes.NullType, null);

    public static Literal of(boolean value) {
      return new Literal(DataTypes.BooleanType, value);
    }

    public static Literal of(int value) {
      return new Literal(DataTypes.IntegerType, value);
    }

    public static Literal of(long value) {
      return new Literal(DataTypes.LongType, value);
    }

    public static Literal of(double value) {
      return new Literal(DataTypes.DoubleType, value);
    }

    public static Literal of(String value) {
      return new Literal(DataTypes.StringType, value);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** A literal such as {@code DATE '2024-01-31'}, whose value depends on the session's zone. */
  record DateTimeLiteral(Keyword keyword, String text, @Nullable Origin origin) implements Leaf {
    /** The word before the text. */
    public enum Keyword {
      DATE,
      TIME,
      TIMESTAMP,
      TIMESTAMP_LTZ,
      TIMESTAMP_NTZ
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * {@code a.b.c}: a column, a field of one, or a lambda's parameter. The words {@code
   * current_date}, {@code current_timestamp}, {@code current_user}, {@code user}, {@code
   * session_user}, {@code grouping__id} and {@code DEFAULT} arrive as names too, since a column of
   * that name wins.
   */
  record Name(List<String> parts, @Nullable Origin origin) implements Leaf {
    public static Name of(String... parts) {
      return new Name(List.of(parts), null);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** {@code *} or {@code t.*}, without the columns or fields in {@code except}. */
  record Star(List<String> qualifier, List<Name> except, @Nullable Origin origin) implements Leaf {
    public static final Star ALL = new Star(List.of(), List.of(), null);

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** The columns whose names match a regular expression, as in {@code Dataset.colRegex}. */
  record ColumnPattern(List<String> qualifier, String regex) implements Leaf {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * A function or an operator. The name of a function is as written; look it up in lower case.
   *
   * <p>Operators are {@code + - * / % div & | ^ ~ << >> >>> = <=> < <= > >=}, with {@code -} and
   * {@code +} also taking one argument. Other syntax becomes these calls:
   *
   * <ul>
   *   <li>{@code and}, {@code or}: two <em>or more</em> arguments, so that long chains stay flat
   *   <li>{@code not(x)}: also around the negated form of any predicate, and of {@code =} for
   *       {@code <>}
   *   <li>{@code isnull(x)}, {@code isnotnull(x)}; {@code <=>} for IS NOT DISTINCT FROM and IS TRUE
   *   <li>{@code in(x, items...)}, {@code between(x, low, high)}, {@code concat(a, b)} for {@code
   *       ||}
   *   <li>{@code like(x, pattern [, escape])}, {@code ilike} likewise, {@code rlike(x, pattern)}
   *   <li>{@code extract('FIELD', x)}, {@code position(part, x)}, {@code substring(x, from [,
   *       length])}, {@code overlay(x, part, from [, length])}
   *   <li>{@code trim}, {@code ltrim}, {@code rtrim}: {@code ([characters,] x)}
   *   <li>{@code timestampadd('UNIT', n, x)}, {@code timestampdiff('UNIT', from, to)}
   * </ul>
   *
   * {@code count(*)} has a {@link Star} as its argument.
   */
  record Call(String name, List<Expr> arguments, CallModifiers modifiers, @Nullable Origin origin)
      implements Expr {
    public Call(String name, List<Expr> arguments, @Nullable Origin origin) {
      this(name, arguments, CallModifiers.NONE, origin);
    }

    public static Call of(String name, Expr... arguments) {
      return new Call(name, List.of(arguments), null);
    }

    @Override
    public Expr mapChildren(UnaryOperator<Expr> change) {
      return new Call(name, mapAll(arguments, change), modifiers.map(change), origin);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** A call of a user-defined function, which only the layers above know how to run. */
  record UserCall(UserFunction function, List<Expr> arguments, boolean distinct) implements Expr {
    @Override
    public Expr mapChildren(UnaryOperator<Expr> change) {
      return new UserCall(function, mapAll(arguments, change), distinct);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** {@code name => value}, as an argument of a call. */
  record NamedArgument(String name, Expr value, @Nullable Origin origin) implements Expr {
    @Override
    public Expr mapChildren(UnaryOperator<Expr> change) {
      return new NamedArgument(name, change.apply(value), origin);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * {@code TABLE(query)}, as an argument of a table function, perhaps as the value of a {@link
   * NamedArgument}. Its keys name the columns of the query, so they are not children.
   *
   * @param singlePartition whether WITH SINGLE PARTITION is stated, which excludes {@code
   *     partitionBy}
   * @param orderBy the order within each partition; empty unless the rows are partitioned in one of
   *     those ways
   */
  record TableArgument(
      Relation query,
      List<Expr> partitionBy,
      boolean singlePartition,
      List<SortKey> orderBy,
      @Nullable Origin origin)
      implements Leaf {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** {@code (x, y) -> body}, as an argument of a call. */
  record Lambda(List<String> parameters, Expr body, @Nullable Origin origin) implements Expr {
    @Override
    public Expr mapChildren(UnaryOperator<Expr> change) {
      return new Lambda(parameters, change.apply(body), origin);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** {@code function OVER (window)}. Named windows have been replaced by their definitions. */
  record Over(Expr function, WindowDefinition window, @Nullable Origin origin) implements Expr {
    @Override
    public Expr mapChildren(UnaryOperator<Expr> change) {
      return new Over(change.apply(function), window.map(change), origin);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** CAST or {@code ::}; TRY_CAST when {@code nullOnError}. */
  record Cast(Expr value, DataType type, boolean nullOnError, @Nullable Origin origin)
      implements Expr {
    @Override
    public Expr mapChildren(UnaryOperator<Expr> change) {
      return new Cast(change.apply(value), type, nullOnError, origin);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** A searched CASE. {@code CASE x WHEN v} arrives with the condition {@code x = v}. */
  record Case(List<When> branches, @Nullable Expr otherwise, @Nullable Origin origin)
      implements Expr {
    /** {@code WHEN condition THEN result}. */
    public record When(Expr condition, Expr result) {}

    @Override
    public Expr mapChildren(UnaryOperator<Expr> change) {
      return new Case(
          mapAll(
              branches,
              when -> new When(change.apply(when.condition()), change.apply(when.result()))),
          otherwise == null ? null : change.apply(otherwise),
          origin);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** {@code (a, b AS c)}: a struct of two or more values. */
  record Tuple(List<Expr> fields, @Nullable Origin origin) implements Expr {
    @Override
    public Expr mapChildren(UnaryOperator<Expr> change) {
      return new Tuple(mapAll(fields, change), origin);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** {@code base[index]}, on an array, a map or a struct. */
  record Subscript(Expr base, Expr index, @Nullable Origin origin) implements Expr {
    @Override
    public Expr mapChildren(UnaryOperator<Expr> change) {
      return new Subscript(change.apply(base), change.apply(index), origin);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** {@code base.name}, where the base is not a plain {@link Name}. */
  record Field(Expr base, String name, @Nullable Origin origin) implements Expr {
    @Override
    public Expr mapChildren(UnaryOperator<Expr> change) {
      return new Field(change.apply(base), name, origin);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** A struct with the field at {@code path} added or replaced. */
  record WithField(Expr struct, List<String> path, Expr value) implements Expr {
    @Override
    public Expr mapChildren(UnaryOperator<Expr> change) {
      return new WithField(change.apply(struct), path, change.apply(value));
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** A struct without the field at {@code path}. */
  record DropField(Expr struct, List<String> path) implements Expr {
    @Override
    public Expr mapChildren(UnaryOperator<Expr> change) {
      return new DropField(change.apply(struct), path);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** {@code (query)} as a value. */
  record ScalarSubquery(Relation query, @Nullable Origin origin) implements Leaf {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** {@code EXISTS (query)}. */
  record Exists(Relation query, @Nullable Origin origin) implements Leaf {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** {@code (values) IN (query)}. */
  record InSubquery(List<Expr> values, Relation query, @Nullable Origin origin) implements Expr {
    @Override
    public Expr mapChildren(UnaryOperator<Expr> change) {
      return new InSubquery(mapAll(values, change), query, origin);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * {@code value AS name}, perhaps with {@code metadata} for the column in place of the value's.
   */
  record Alias(Expr value, String name, @Nullable Metadata metadata) implements Expr {
    public Alias(Expr value, String name) {
      this(value, name, null);
    }

    @Override
    public Expr mapChildren(UnaryOperator<Expr> change) {
      return new Alias(change.apply(value), name, metadata);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** {@code generator AS (a, b)}. */
  record MultiAlias(Expr value, List<String> names, @Nullable Origin origin) implements Expr {
    @Override
    public Expr mapChildren(UnaryOperator<Expr> change) {
      return new MultiAlias(change.apply(value), names, origin);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** A sort key. It is an expression because {@code Column.desc()} gives a column. */
  record SortKey(Expr value, boolean ascending, boolean nullsFirst) implements Expr {
    /** With nulls as the lowest value. */
    public SortKey(Expr value, boolean ascending) {
      this(value, ascending, ascending);
    }

    @Override
    public SortKey mapChildren(UnaryOperator<Expr> change) {
      return new SortKey(change.apply(value), ascending, nullsFirst);
    }

    static List<SortKey> mapEach(List<SortKey> keys, UnaryOperator<Expr> change) {
      return mapAll(keys, key -> key.mapChildren(change));
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** {@code :name}, for which the parser was given no value. */
  record NamedParameter(String name, @Nullable Origin origin) implements Leaf {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** A {@code ?} for which the parser was given no value, counted from 0 in the text's order. */
  record PositionalParameter(int index, @Nullable Origin origin) implements Leaf {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** A column that the analyzer has put into syntax that it rewrites. No caller makes one. */
  record Resolved(ResolvedExpression expression) implements Leaf {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * Columns of one particular relation, as {@code Dataset.col} gives them. They stay apart from
   * namesakes in a join.
   */
  record PlanColumn(PlanId plan, Selector selector) implements Leaf {
    /** Which of the relation's columns are meant. */
    public sealed interface Selector {}

    /** A column, or a field inside one. */
    public record Named(List<String> parts) implements Selector {}

    /** The column at a position, counted from 0, which works where names repeat. */
    public record At(int position) implements Selector {}

    /** The columns whose names match a regular expression. */
    public record Matching(String regex) implements Selector {}

    /** Every column. */
    public record All() implements Selector {}

    /** Whether it expands as a star does. */
    public boolean selectsSeveral() {
      return selector instanceof All || selector instanceof Matching;
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * An operation on every kind of expression. A new kind fails to compile until each one handles
   * it.
   */
  interface Visitor<R> {
    R visit(Literal node);

    R visit(DateTimeLiteral node);

    R visit(Name node);

    R visit(Star node);

    R visit(ColumnPattern node);

    R visit(Call node);

    R visit(UserCall node);

    R visit(NamedArgument node);

    R visit(TableArgument node);

    R visit(Lambda node);

    R visit(Over node);

    R visit(Cast node);

    R visit(Case node);

    R visit(Tuple node);

    R visit(Subscript node);

    R visit(Field node);

    R visit(WithField node);

    R visit(DropField node);

    R visit(ScalarSubquery node);

    R visit(Exists node);

    R visit(InSubquery node);

    R visit(Alias node);

    R visit(MultiAlias node);

    R visit(SortKey node);

    R visit(NamedParameter node);

    R visit(PositionalParameter node);

    R visit(Resolved node);

    R visit(PlanColumn node);
  }
}
