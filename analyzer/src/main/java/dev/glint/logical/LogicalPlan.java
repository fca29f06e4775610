package dev.glint.logical;

import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.expression.Explode;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.scan.Source;
import dev.glint.execution.window.Frame;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * A resolved query. A node's expressions read the {@link Attribute}s of its inputs' outputs, which
 * the two sides of a join never share. An output may list one attribute twice, and both then hold
 * the same values. A subtree may be part of several plans, or twice of one, so ids are not unique
 * beyond that. Plans can be thousands of nodes deep: compare them by identity, not {@code equals}.
 */
public sealed interface LogicalPlan {
  /** Calls the method of the visitor for this kind. */
  <R> R accept(Visitor<R> visitor);

  List<Attribute> output();

  /** The inputs; not the plans of subqueries. */
  List<LogicalPlan> inputs();

  /**
   * A node like this over other inputs and with another output, in which each of the {@link
   * #computations} is rewritten.
   */
  LogicalPlan with(
      List<LogicalPlan> inputs, UnaryOperator<Expression> rewrite, List<Attribute> output);

  /** The node's own expressions. */
  default List<Expression> expressions() {
    List<Expression> all = new ArrayList<>();
    with(
        inputs(),
        expression -> {
          all.add(expression);
          return expression;
        },
        output());
    return all;
  }

  /** {@link #expressions}, without the columns that a projection only passes on. */
  default List<Expression> computations() {
    return expressions();
  }

  /** The whole tree, a line for each node. */
  default String treeString() {
    return PlanPrinter.print(this);
  }

  private static <T> List<T> map(List<T> items, UnaryOperator<T> change) {
    List<T> changed = new ArrayList<>(items.size());
    for (T item : items) {
      changed.add(change.apply(item));
    }
    return changed;
  }

  private static List<SortKey> mapKeys(List<SortKey> keys, UnaryOperator<Expression> rewrite) {
    return map(keys, key -> key.on(rewrite.apply(key.expression())));
  }

  /** A node without inputs. */
  sealed interface Nullary extends LogicalPlan {
    @Override
    default List<LogicalPlan> inputs() {
      return List.of();
    }
  }

  /** A node with one input. */
  sealed interface Unary extends LogicalPlan {
    LogicalPlan input();

    @Override
    default List<LogicalPlan> inputs() {
      return List.of(input());
    }
  }

  /**
   * A node each of whose rows stems from one input row, so that it can give more columns of that
   * row.
   */
  sealed interface Widenable extends Unary {
    /**
     * This node over an input with more columns, passing on at least the wanted ones. This default
     * suits a node whose output starts with all of its input's.
     */
    default LogicalPlan widened(LogicalPlan wider, Set<Attribute> wanted) {
      List<Attribute> columns = new ArrayList<>(wider.output());
      columns.addAll(output().subList(input().output().size(), output().size()));
      return with(List.of(wider), UnaryOperator.identity(), columns);
    }
  }

  /** All columns of a source. CHAR and VARCHAR columns have the type STRING here. */
  record Scan(Source source, List<Attribute> output) implements Nullary {
    @Override
    public LogicalPlan with(
        List<LogicalPlan> inputs, UnaryOperator<Expression> rewrite, List<Attribute> output) {
      return new Scan(source, output);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Constant rows, of the output's types. There may be no rows, and no columns. */
  record Values(List<List<Literal>> rows, List<Attribute> output) implements Nullary {
    /** One row of no columns. */
    public static final Values ONE_ROW = new Values(List.of(List.of()), List.of());

    @Override
    public LogicalPlan with(
        List<LogicalPlan> inputs, UnaryOperator<Expression> rewrite, List<Attribute> output) {
      return new Values(rows, output);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * The BIGINTs from {@code start} up to, but without, {@code end}; 0 partitions is the default.
   */
  record Range(long start, long end, long step, int partitions, List<Attribute> output)
      implements Nullary {
    @Override
    public LogicalPlan with(
        List<LogicalPlan> inputs, UnaryOperator<Expression> rewrite, List<Attribute> output) {
      return new Range(start, end, step, partitions, output);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** The rows for which the condition is true. */
  record Filter(LogicalPlan input, Expression condition, List<Attribute> output)
      implements Widenable {
    public Filter(LogicalPlan input, Expression condition) {
      this(input, condition, input.output());
    }

    @Override
    public LogicalPlan with(
        List<LogicalPlan> inputs, UnaryOperator<Expression> rewrite, List<Attribute> output) {
      return new Filter(inputs.get(0), rewrite.apply(condition), output);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** One column for each expression. A column that is passed on may keep its identity. */
  record Project(LogicalPlan input, List<Expression> expressions, List<Attribute> output)
      implements Widenable {
    /** Passes on some columns of the input. */
    public static Project keeping(LogicalPlan input, List<Attribute> columns) {
      return editing(input, Collections.emptySortedMap(), columns);
    }

    /** Computes the columns at some positions, and passes on the others. */
    public static Project editing(
        LogicalPlan input, SortedMap<Integer, Expression> computed, List<Attribute> output) {
      return new Project(input, new EditedColumns(output, computed), output);
    }

    /** The expressions of the columns that are not just passed on, by position. */
    public SortedMap<Integer, Expression> computed() {
      if (expressions instanceof EditedColumns edited) {
        return edited.computed();
      }
      SortedMap<Integer, Expression> computed = new TreeMap<>();
      for (int i = 0; i < output.size(); i++) {
        if (!output.get(i).equals(expressions.get(i))) {
          computed.put(i, expressions.get(i));
        }
      }
      return computed;
    }

    @Override
    public List<Expression> computations() {
      return List.copyOf(computed().values());
    }

    @Override
    public LogicalPlan with(
        List<LogicalPlan> inputs, UnaryOperator<Expression> rewrite, List<Attribute> output) {
      SortedMap<Integer, Expression> computed = new TreeMap<>(computed());
      computed.replaceAll((position, value) -> rewrite.apply(value));
      return editing(inputs.get(0), computed, output);
    }

    @Override
    public LogicalPlan widened(LogicalPlan wider, Set<Attribute> wanted) {
      Set<Attribute> present = new HashSet<>(output);
      List<Expression> values = new ArrayList<>(expressions);
      List<Attribute> columns = new ArrayList<>(output);
      for (Attribute column : wider.output()) {
        if (wanted.contains(column) && present.add(column)) {
          values.add(column);
          columns.add(column);
        }
      }
      return new Project(wider, values, columns);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** One row for each value of the keys, or exactly one without keys: the keys, then the calls. */
  record Aggregate(
      LogicalPlan input, List<Expression> keys, List<AggregateCall> calls, List<Attribute> output)
      implements Unary {

    @Override
    public LogicalPlan with(
        List<LogicalPlan> inputs, UnaryOperator<Expression> rewrite, List<Attribute> output) {
      return new Aggregate(
          inputs.get(0),
          map(keys, rewrite),
          map(calls, call -> (AggregateCall) rewrite.apply(call)),
          output);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** For each input row, one row for each projection. */
  record Expand(LogicalPlan input, List<List<Expression>> projections, List<Attribute> output)
      implements Unary {

    @Override
    public LogicalPlan with(
        List<LogicalPlan> inputs, UnaryOperator<Expression> rewrite, List<Attribute> output) {
      return new Expand(inputs.get(0), map(projections, row -> map(row, rewrite)), output);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** The input's columns, then one for each call. */
  record Window(
      LogicalPlan input,
      List<Expression> partitionBy,
      List<SortKey> orderBy,
      List<Call> calls,
      List<Attribute> output)
      implements Widenable {
    /** An {@code AggregateCall} or a {@code WindowCall}, over a frame. */
    public record Call(Expression function, Frame frame) {
      /** This call with its function and the bounds of its frame rewritten. */
      public Call map(UnaryOperator<Expression> rewrite) {
        return new Call(rewrite.apply(function), frame.map(rewrite));
      }
    }

    @Override
    public LogicalPlan with(
        List<LogicalPlan> inputs, UnaryOperator<Expression> rewrite, List<Attribute> output) {
      return new Window(
          inputs.get(0),
          map(partitionBy, rewrite),
          mapKeys(orderBy, rewrite),
          map(calls, call -> call.map(rewrite)),
          output);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** The input's columns, then the fields of the generator's type. */
  record Generate(LogicalPlan input, Explode generator, List<Attribute> output)
      implements Widenable {

    @Override
    public LogicalPlan with(
        List<LogicalPlan> inputs, UnaryOperator<Expression> rewrite, List<Attribute> output) {
      return new Generate(inputs.get(0), (Explode) rewrite.apply(generator), output);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * The left columns, then, unless it is a semi or an anti join, the right ones.
   *
   * @param correlated the left columns that the right side reads; not empty only in a lateral join,
   *     which is INNER or LEFT
   */
  record Join(
      LogicalPlan left,
      LogicalPlan right,
      Type type,
      Expression condition,
      List<Attribute> correlated,
      List<Attribute> output)
      implements LogicalPlan {
    /** A cross join is an inner one whose condition is TRUE. */
    public enum Type {
      INNER,
      LEFT,
      RIGHT,
      FULL,
      SEMI,
      ANTI
    }

    @Override
    public List<LogicalPlan> inputs() {
      return List.of(left, right);
    }

    @Override
    public LogicalPlan with(
        List<LogicalPlan> inputs, UnaryOperator<Expression> rewrite, List<Attribute> output) {
      return new Join(
          inputs.get(0), inputs.get(1), type, rewrite.apply(condition), correlated, output);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * An operator on two or more inputs, applied from the left. Their columns match the output's by
   * position, and have its types.
   */
  record SetOperation(
      Operator operator, boolean all, List<LogicalPlan> inputs, List<Attribute> output)
      implements LogicalPlan {
    /** The three set operators. */
    public enum Operator {
      UNION,
      INTERSECT,
      EXCEPT
    }

    @Override
    public LogicalPlan with(
        List<LogicalPlan> inputs, UnaryOperator<Expression> rewrite, List<Attribute> output) {
      return new SetOperation(operator, all, inputs, output);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Orders all rows when {@code global}, and else those of each partition. */
  record Sort(LogicalPlan input, List<SortKey> keys, boolean global, List<Attribute> output)
      implements Widenable {
    public Sort(LogicalPlan input, List<SortKey> keys, boolean global) {
      this(input, keys, global, input.output());
    }

    @Override
    public LogicalPlan with(
        List<LogicalPlan> inputs, UnaryOperator<Expression> rewrite, List<Attribute> output) {
      return new Sort(inputs.get(0), mapKeys(keys, rewrite), global, output);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Skips {@code offset} rows, then keeps {@code count}, which may be {@link #ALL}. */
  record Limit(LogicalPlan input, long offset, long count, List<Attribute> output)
      implements Widenable {
    public static final long ALL = -1;

    public Limit(LogicalPlan input, long offset, long count) {
      this(input, offset, count, input.output());
    }

    @Override
    public LogicalPlan with(
        List<LogicalPlan> inputs, UnaryOperator<Expression> rewrite, List<Attribute> output) {
      return new Limit(inputs.get(0), offset, count, output);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** The rows whose random draw from 0 to 1 lies between the bounds. */
  record Sample(
      LogicalPlan input,
      double lowerBound,
      double upperBound,
      boolean withReplacement,
      long seed,
      List<Attribute> output)
      implements Widenable {
    @Override
    public LogicalPlan with(
        List<LogicalPlan> inputs, UnaryOperator<Expression> rewrite, List<Attribute> output) {
      return new Sample(inputs.get(0), lowerBound, upperBound, withReplacement, seed, output);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** The same rows in other partitions; 0 partitions is the default number. */
  record Repartition(
      LogicalPlan input, Method method, int partitions, List<SortKey> keys, List<Attribute> output)
      implements Widenable {
    /**
     * How rows are dealt. ROUND_ROBIN and COALESCE have no keys, and only RANGE reads directions.
     */
    public enum Method {
      ROUND_ROBIN,
      HASH,
      RANGE,
      /** By the value of the one key, modulo the number of partitions. */
      NUMBER,
      /** Merges partitions, without a shuffle. */
      COALESCE
    }

    @Override
    public LogicalPlan with(
        List<LogicalPlan> inputs, UnaryOperator<Expression> rewrite, List<Attribute> output) {
      return new Repartition(inputs.get(0), method, partitions, mapKeys(keys, rewrite), output);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * One use of a common table expression, whose columns the output renames by position. All uses
   * hold the very same input, which has no outer references, so it may be computed once.
   */
  record CommonTable(String name, LogicalPlan input, List<Attribute> output) implements Unary {
    @Override
    public LogicalPlan with(
        List<LogicalPlan> inputs, UnaryOperator<Expression> rewrite, List<Attribute> output) {
      return new CommonTable(name, inputs.get(0), output);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * The anchor's rows, then the step's, again and again until it gives none. Both have the output's
   * types.
   *
   * @param id that of the {@link WorkingTable}s in the step
   * @param maxLevels how often the step may give rows before that is an error; -1 for no limit
   * @param maxRows how many rows there may be before that is an error; -1 for no limit
   */
  record Recursion(
      long id,
      LogicalPlan anchor,
      LogicalPlan step,
      int maxLevels,
      long maxRows,
      List<Attribute> output)
      implements LogicalPlan {
    @Override
    public List<LogicalPlan> inputs() {
      return List.of(anchor, step);
    }

    @Override
    public LogicalPlan with(
        List<LogicalPlan> inputs, UnaryOperator<Expression> rewrite, List<Attribute> output) {
      return new Recursion(id, inputs.get(0), inputs.get(1), maxLevels, maxRows, output);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** The rows that the last round of the enclosing {@link Recursion} with this id gave. */
  record WorkingTable(long id, List<Attribute> output) implements Nullary {
    @Override
    public LogicalPlan with(
        List<LogicalPlan> inputs, UnaryOperator<Expression> rewrite, List<Attribute> output) {
      return new WorkingTable(id, output);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** An opaque step, which reads all columns of its inputs. Nothing is moved through it. */
  record Extension(Operation operation, List<LogicalPlan> inputs, List<Attribute> output)
      implements LogicalPlan {
    @Override
    public LogicalPlan with(
        List<LogicalPlan> inputs, UnaryOperator<Expression> rewrite, List<Attribute> output) {
      return new Extension(operation, inputs, output);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** An operation on every kind of node. A new kind fails to compile until each one handles it. */
  interface Visitor<R> {
    R visit(Scan node);

    R visit(Values node);

    R visit(Range node);

    R visit(Filter node);

    R visit(Project node);

    R visit(Aggregate node);

    R visit(Expand node);

    R visit(Window node);

    R visit(Generate node);

    R visit(Join node);

    R visit(SetOperation node);

    R visit(Sort node);

    R visit(Limit node);

    R visit(Sample node);

    R visit(Repartition node);

    R visit(CommonTable node);

    R visit(Recursion node);

    R visit(WorkingTable node);

    R visit(Extension node);
  }
}
