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
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A resolved query. A node's expressions read the {@link Attribute}s of its inputs' outputs, which
 * the two sides of a join never share. An output may list one attribute twice, and both then hold
 * the same values. A subtree may be part of several plans, or twice of one, so ids are not unique
 * beyond that. Plans can be thousands of nodes deep: compare them by identity, not {@code equals}.
 */
public sealed interface LogicalPlan {
  List<Attribute> output();

  /** The inputs; not the plans of subqueries. */
  default List<LogicalPlan> inputs() {
    return List.of();
  }

  /** The node's own expressions. */
  default List<Expression> expressions() {
    return List.of();
  }

  /** {@link #expressions}, without the columns that a projection only passes on. */
  default List<Expression> computations() {
    return expressions();
  }

  /** The whole tree, a line for each node. */
  default String treeString() {
    return PlanPrinter.print(this);
  }

  /** A node with one input. */
  sealed interface Unary extends LogicalPlan {
    LogicalPlan input();

    @Override
    default List<LogicalPlan> inputs() {
      return List.of(input());
    }
  }

  /** All columns of a source. CHAR and VARCHAR columns have the type STRING here. */
  record Scan(Source source, List<Attribute> output) implements LogicalPlan {}

  /** Constant rows, of the output's types. There may be no rows, and no columns. */
  record Values(List<List<Literal>> rows, List<Attribute> output) implements LogicalPlan {
    /** One row of no columns. */
    public static final Values ONE_ROW = new Values(List.of(List.of()), List.of());
  }

  /**
   * The BIGINTs from {@code start} up to, but without, {@code end}; 0 partitions is the default.
   */
  record Range(long start, long end, long step, int partitions, List<Attribute> output)
      implements LogicalPlan {}

  /** The rows for which the condition is true. */
  record Filter(LogicalPlan input, Expression condition, List<Attribute> output) implements Unary {
    public Filter(LogicalPlan input, Expression condition) {
      this(input, condition, input.output());
    }

    @Override
    public List<Expression> expressions() {
      return List.of(condition);
    }
  }

  /** One column for each expression. A column that is passed on may keep its identity. */
  record Project(LogicalPlan input, List<Expression> expressions, List<Attribute> output)
      implements Unary {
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
  }

  /** One row for each value of the keys, or exactly one without keys: the keys, then the calls. */
  record Aggregate(
      LogicalPlan input, List<Expression> keys, List<AggregateCall> calls, List<Attribute> output)
      implements Unary {
    @Override
    public List<Expression> expressions() {
      List<Expression> all = new ArrayList<>(keys);
      all.addAll(calls);
      return all;
    }
  }

  /** For each input row, one row for each projection. */
  record Expand(LogicalPlan input, List<List<Expression>> projections, List<Attribute> output)
      implements Unary {
    @Override
    public List<Expression> expressions() {
      return projections.stream().flatMap(List::stream).toList();
    }
  }

  /** The input's columns, then one for each call. */
  record Window(
      LogicalPlan input,
      List<Expression> partitionBy,
      List<SortKey> orderBy,
      List<Call> calls,
      List<Attribute> output)
      implements Unary {
    /** An {@code AggregateCall} or a {@code WindowCall}, over a frame. */
    public record Call(Expression function, Frame frame) {}

    @Override
    public List<Expression> expressions() {
      List<Expression> all = new ArrayList<>(partitionBy);
      all.addAll(SortKey.expressions(orderBy));
      calls.forEach(call -> all.add(call.function()));
      return all;
    }
  }

  /** The input's columns, then the fields of the generator's type. */
  record Generate(LogicalPlan input, Explode generator, List<Attribute> output) implements Unary {
    @Override
    public List<Expression> expressions() {
      return List.of(generator);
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
    public List<Expression> expressions() {
      return List.of(condition);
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
  }

  /** Orders all rows when {@code global}, and else those of each partition. */
  record Sort(LogicalPlan input, List<SortKey> keys, boolean global, List<Attribute> output)
      implements Unary {
    public Sort(LogicalPlan input, List<SortKey> keys, boolean global) {
      this(input, keys, global, input.output());
    }

    @Override
    public List<Expression> expressions() {
      return SortKey.expressions(keys);
    }
  }

  /** Skips {@code offset} rows, then keeps {@code count}, which may be {@link #ALL}. */
  record Limit(LogicalPlan input, long offset, long count, List<Attribute> output)
      implements Unary {
    public static final long ALL = -1;

    public Limit(LogicalPlan input, long offset, long count) {
      this(input, offset, count, input.output());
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
      implements Unary {}

  /** The same rows in other partitions; 0 partitions is the default number. */
  record Repartition(
      LogicalPlan input, Method method, int partitions, List<SortKey> keys, List<Attribute> output)
      implements Unary {
    /** How rows are dealt. Only HASH and RANGE have keys, and only RANGE reads their directions. */
    public enum Method {
      ROUND_ROBIN,
      HASH,
      RANGE,
      /** Merges partitions, without a shuffle. */
      COALESCE
    }

    @Override
    public List<Expression> expressions() {
      return SortKey.expressions(keys);
    }
  }

  /**
   * One use of a common table expression, whose columns the output renames by position. All uses
   * hold the very same input, which has no outer references, so it may be computed once.
   */
  record CommonTable(String name, LogicalPlan input, List<Attribute> output) implements Unary {}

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
  }

  /** The rows that the last round of the enclosing {@link Recursion} with this id gave. */
  record WorkingTable(long id, List<Attribute> output) implements LogicalPlan {}

  /** An opaque step, which reads all columns of its inputs. Nothing is moved through it. */
  record Extension(Operation operation, List<LogicalPlan> inputs, List<Attribute> output)
      implements LogicalPlan {}
}
