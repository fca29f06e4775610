package dev.glint.syntax;

import dev.glint.error.Origin;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A query, or anything else that gives rows, as written. */
public sealed interface Relation
    permits Relation.Resolved,
        Relation.OneRow,
        Relation.Table,
        Relation.File,
        Relation.Unnest,
        Relation.Pipe,
        Relation.TableFunction,
        Relation.UserTableCall,
        Relation.Values,
        Relation.Aliased,
        Relation.Select,
        Relation.Filter,
        Relation.Join,
        Relation.LateralView,
        Relation.SetOperation,
        Relation.With,
        Relation.Sort,
        Relation.Limit,
        Relation.Sample,
        Relation.Pivot,
        Relation.Unpivot,
        Relation.Hint,
        Relation.Repartition,
        Relation.WithColumns,
        Relation.Drop,
        Relation.Rename,
        Relation.ToDf,
        Relation.Deduplicate,
        Relation.UnionByName,
        Relation.Identified,
        DatasetRewrite {
  /** Calls the method of the visitor for this kind. */
  <R> R accept(Visitor<R> visitor);

  /** The place in SQL text, for the nodes that can fail and that came from text. */
  default @Nullable Origin origin() {
    return null;
  }

  /**
   * A relation that the analyzer has resolved already, so that each step of a Dataset resolves only
   * itself.
   */
  record Resolved(ResolvedRelation relation) implements Relation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** One row of no columns: the input of a SELECT without FROM. */
  record OneRow() implements Relation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * A common table expression, view or table. {@code parquet.`path`} arrives as a name of two
   * parts, since a table of that name wins.
   *
   * @param options those of {@code t WITH (key = value)}
   */
  record Table(QualifiedName name, Map<String, String> options, @Nullable AsOf asOf)
      implements Relation {
    public Table(QualifiedName name, Map<String, String> options) {
      this(name, options, null);
    }

    public Table(QualifiedName name) {
      this(name, Map.of());
    }

    @Override
    public @Nullable Origin origin() {
      return name.origin();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** {@code FROM 'path'}: files whose format follows from their extension. */
  record File(
      String path, Map<String, String> options, @Nullable AsOf asOf, @Nullable Origin origin)
      implements Relation {
    public File(String path, Map<String, String> options, @Nullable Origin origin) {
      this(path, options, null, origin);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** {@code UNNEST(arrays) [WITH ORDINALITY]}: the arrays' elements, side by side. */
  record Unnest(List<Expr> arrays, boolean ordinality, @Nullable Origin origin)
      implements Relation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** {@code input |> operator}, for the operators that no other node expresses. */
  record Pipe(Relation input, PipeOperator operator, @Nullable Origin origin) implements Relation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * {@code range(10)}, {@code explode(...)} and the like, in FROM.
   *
   * @param qualifier the parts before the name, as in {@code db.f(x)}
   */
  record TableFunction(
      List<String> qualifier, String name, List<Expr> arguments, @Nullable Origin origin)
      implements Relation {
    public TableFunction(String name, List<Expr> arguments, @Nullable Origin origin) {
      this(List.of(), name, arguments, origin);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** A call of a table function that is given by its handle, and not by a name. */
  record UserTableCall(UserFunction function, List<Expr> arguments) implements Relation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * VALUES, with columns named col1, col2 and so on. Rows may differ in length: that is an error.
   */
  record Values(List<List<Expr>> rows, @Nullable Origin origin) implements Relation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * {@code input AS name (columns)}; {@code columns} may be empty. A subquery in FROM that has no
   * alias gets the name {@link #UNNAMED}.
   */
  record Aliased(Relation input, String name, List<String> columns, @Nullable Origin origin)
      implements Relation {
    public static final String UNNAMED = "__auto_generated_subquery_name";

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * One SELECT block. Its ORDER BY and LIMIT are a {@link Sort} and a {@link Limit} directly above
   * it; WHERE is a {@link Filter} directly below.
   *
   * @param groupBy null when there is no such clause, though the items may still aggregate
   */
  record Select(
      Relation input,
      boolean distinct,
      List<Expr> items,
      @Nullable GroupBy groupBy,
      @Nullable Expr having,
      @Nullable Expr qualify,
      @Nullable Origin origin)
      implements Relation {
    /** A block with no clause but its items. */
    public Select(Relation input, List<Expr> items) {
      this(input, false, items, null, null, null, null);
    }

    /** Whether it is SELECT and its items, without FROM or any other clause. */
    public boolean isBare() {
      return input instanceof OneRow && groupBy == null && having == null && qualify == null;
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** WHERE. */
  record Filter(Relation input, Expr condition) implements Relation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** A join; when {@code lateral}, the right side may name the columns of the left. */
  record Join(
      Relation left,
      Relation right,
      JoinType type,
      Criteria criteria,
      boolean lateral,
      @Nullable Origin origin)
      implements Relation {
    /** How rows are matched. */
    public sealed interface Criteria {}

    /** Every pair matches. */
    public record Always() implements Criteria {}

    /** {@code ON condition}. */
    public record On(Expr condition) implements Criteria {}

    /** {@code USING (columns)}. */
    public record Using(List<String> columns) implements Criteria {}

    /** USING every name that both sides have. */
    public record Natural() implements Criteria {}

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** {@code LATERAL VIEW [OUTER] generator name AS columns}; {@code columns} may be empty. */
  record LateralView(
      Relation input, Expr generator, boolean outer, @Nullable String name, List<String> columns)
      implements Relation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * An operator on two <em>or more</em> inputs, applied from the left, so long chains stay flat.
   */
  record SetOperation(
      Operator operator, boolean all, List<Relation> inputs, @Nullable Origin origin)
      implements Relation {
    /** The three set operators; MINUS is EXCEPT. */
    public enum Operator {
      UNION,
      INTERSECT,
      EXCEPT
    }

    /** UNION ALL, or the input itself if there is only one. */
    public static Relation unionAll(List<Relation> inputs) {
      return inputs.size() == 1
          ? inputs.get(0)
          : new SetOperation(Operator.UNION, true, inputs, null);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** {@code WITH [RECURSIVE] tables body}. */
  record With(boolean recursive, List<CommonTable> tables, Relation body) implements Relation {
    /**
     * {@code name (columns) AS (query)}; {@code columns} may be empty.
     *
     * @param maxRecursion that of MAX RECURSION LEVEL, if stated
     */
    public record CommonTable(
        String name,
        List<String> columns,
        Relation query,
        @Nullable Integer maxRecursion,
        @Nullable Origin origin) {}

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * ORDER BY when {@code global}, else SORT BY. ORDER BY ALL arrives as the one key {@code
   * Name("all")}. CLUSTER BY is a local sort above a {@link Repartition}.
   */
  record Sort(Relation input, List<Expr.SortKey> keys, boolean global) implements Relation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Skips {@code offset} rows, then keeps {@code count}; a null count is LIMIT ALL. */
  record Limit(Relation input, @Nullable Expr count, @Nullable Expr offset) implements Relation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * Keeps the rows whose random draw from 0 to 1 lies between the bounds. {@code TABLESAMPLE (n
   * ROWS)} is a {@link Limit}.
   */
  record Sample(
      Relation input,
      double lowerBound,
      double upperBound,
      boolean withReplacement,
      @Nullable Long seed)
      implements Relation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * PIVOT.
   *
   * @param groupBy null in SQL, where it is every column that the clause does not mention
   * @param values each a constant or a {@link Expr.Tuple} of them, perhaps under an alias; null for
   *     all that the input has, which resolving runs a query to find
   */
  record Pivot(
      Relation input,
      @Nullable List<Expr> groupBy,
      List<Expr> columns,
      @Nullable List<Expr> values,
      List<Expr> aggregates,
      @Nullable Origin origin)
      implements Relation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * UNPIVOT.
   *
   * @param ids the columns to keep; null means all that are not in {@code groups}
   * @param groups null means one for each column that is not in {@code ids}
   */
  record Unpivot(
      Relation input,
      @Nullable List<Expr> ids,
      @Nullable List<Group> groups,
      String nameColumn,
      List<String> valueColumns,
      boolean includeNulls,
      @Nullable Origin origin)
      implements Relation {
    /** The columns that make one row, one for each value column, and that row's name if stated. */
    public record Group(List<Expr> columns, @Nullable String name) {}

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** A hint, such as {@code BROADCAST(t)}, around the whole SELECT block that has it. */
  record Hint(Relation input, String name, List<Expr> parameters) implements Relation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * DISTRIBUTE BY, {@code repartition} or {@code coalesce}. Keys that are {@link Expr.SortKey}s ask
   * for ranges.
   *
   * @param shuffle false to merge partitions only
   */
  record Repartition(Relation input, @Nullable Integer partitions, List<Expr> keys, boolean shuffle)
      implements Relation {
    /** A call of this name, as the only key, gives each row the number of its partition. */
    public static final String PARTITION_ID = "direct_shuffle_partition_id";

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Adds columns, or replaces those of the same names in place. */
  record WithColumns(Relation input, List<Expr.Alias> columns) implements Relation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Drops every column with one of {@code names}, and {@code columns}; absent ones are ignored. */
  record Drop(Relation input, List<String> names, List<Expr> columns) implements Relation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Renames each of {@code from} in turn to its partner in {@code to}; absent ones are ignored. */
  record Rename(Relation input, List<String> from, List<String> to) implements Relation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Renames all columns by position. */
  record ToDf(Relation input, List<String> names) implements Relation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Keeps one row for each value of {@code columns}, or of all columns when that is null. */
  record Deduplicate(Relation input, @Nullable List<String> columns) implements Relation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** UNION ALL that matches columns by name. */
  record UnionByName(Relation left, Relation right, boolean allowMissingColumns)
      implements Relation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** A relation that an {@link Expr.PlanColumn} can name. Two with one id are the same relation. */
  record Identified(PlanId id, Relation input) implements Relation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * An operation on every kind of relation. A new kind fails to compile until each one handles it.
   */
  interface Visitor<R> {
    R visit(Resolved node);

    R visit(OneRow node);

    R visit(Table node);

    R visit(File node);

    R visit(TableFunction node);

    R visit(UserTableCall node);

    R visit(Unnest node);

    R visit(Pipe node);

    R visit(Values node);

    R visit(Aliased node);

    R visit(Select node);

    R visit(Filter node);

    R visit(Join node);

    R visit(LateralView node);

    R visit(SetOperation node);

    R visit(With node);

    R visit(Sort node);

    R visit(Limit node);

    R visit(Sample node);

    R visit(Pivot node);

    R visit(Unpivot node);

    R visit(Hint node);

    R visit(Repartition node);

    R visit(WithColumns node);

    R visit(Drop node);

    R visit(Rename node);

    R visit(ToDf node);

    R visit(Deduplicate node);

    R visit(UnionByName node);

    R visit(Identified node);

    R visit(DatasetRewrite node);
  }
}
