package dev.glint.optimizer.rel;

import dev.glint.execution.expression.And;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Lambda;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.window.Frame;
import dev.glint.functions.BuiltIns;
import dev.glint.jit.OutOfLine;
import dev.glint.logical.LogicalPlan;
import dev.glint.optimizer.rex.ScalarCall;
import dev.glint.optimizer.scalar.ColumnReferences;
import dev.glint.optimizer.scalar.Connectives;
import dev.glint.optimizer.scalar.Expressions;
import dev.glint.optimizer.scalar.Simplifier;
import dev.glint.sql.types.DataType;
import dev.glint.types.Semantics;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.apache.calcite.plan.RelOptCluster;

/**
 * Makes nodes, and leaves out those that do nothing. It stands in for Calcite's {@code RelBuilder},
 * which merges projections without asking whether that repeats a call of {@code rand()}.
 */
public final class Rels {
  /** Merged expressions stay below this size, since evaluating one recurses. */
  private static final int LARGEST_INLINED = 100;

  private Rels() {}

  public static Rel empty(Rel like) {
    return new EmptyRel(like.getCluster(), like.types());
  }

  public static Rel values(RelOptCluster cluster, List<List<Literal>> rows, List<DataType> types) {
    return rows.isEmpty() ? new EmptyRel(cluster, types) : new ValuesRel(cluster, rows, types);
  }

  public static boolean isEmpty(Rel rel) {
    return rel instanceof EmptyRel;
  }

  @OutOfLine
  public static Rel filter(Rel input, List<Expression> conditions) {
    return conditions.isEmpty() ? input : filter(input, new And(conditions));
  }

  @OutOfLine
  public static Rel filter(Rel input, Expression condition) {
    List<Expression> terms = And.conjuncts(condition);
    if (terms.isEmpty()) {
      return input;
    }
    for (Expression term : terms) {
      if (term instanceof Literal) {
        return empty(input);
      }
    }
    return new FilterRel(input, ScalarCall.toRex(Connectives.and(terms)));
  }

  @OutOfLine
  public static Rel project(Rel input, List<Expression> expressions) {
    if (isIdentity(expressions, input.width())) {
      return input;
    } else if (input instanceof ProjectRel below && canMerge(expressions, below)) {
      return project(
          below.input(), Expressions.map(expressions, value -> inline(value, below.expressions())));
    } else if (input instanceof ValuesRel values && values.rows().size() == 1) {
      List<Literal> row = new ArrayList<>();
      for (Expression expression : expressions) {
        if (ColumnReferences.substitute(expression, values.rows().get(0))
            instanceof Literal literal) {
          row.add(literal);
        }
      }
      if (row.size() == expressions.size()) {
        return new ValuesRel(input.getCluster(), List.of(row), Expression.types(row));
      }
    }
    return new ProjectRel(input, expressions);
  }

  /** A projection that stays apart from one below it. */
  public static Rel unmerged(Rel input, List<Expression> expressions) {
    return new ProjectRel(input, expressions);
  }

  /** The input's columns, then some more. */
  public static Rel extend(Rel input, List<Expression> more) {
    return project(input, Expressions.concat(input.columns(), more));
  }

  /** Some columns, in their order. */
  public static Rel keep(Rel input, BitSet columns) {
    return columns.cardinality() == input.width()
        ? input
        : project(input, Expressions.map(positions(columns), input::column));
  }

  /** Moves the columns from {@code first} to {@code end} behind all others. */
  public static Rel moveToEnd(Rel input, int first, int end) {
    List<Expression> columns = input.columns(0, first);
    columns.addAll(input.columns(end, input.width()));
    columns.addAll(input.columns(first, end));
    return project(input, columns);
  }

  /** An expression over a projection's input, rather than over its output. */
  public static Expression inline(Expression expression, List<? extends Expression> projection) {
    return expression instanceof ColumnRef column
        ? projection.get(column.index())
        : Simplifier.simplify(ColumnReferences.substitute(expression, projection));
  }

  public static JoinRel join(JoinRel.Type type, Rel left, Rel right, Expression condition) {
    return new JoinRel(type, left, right, ScalarCall.toRex(Connectives.and(List.of(condition))));
  }

  public static Rel rightJoin(Rel left, Rel right, Expression condition) {
    int split = left.width();
    Expression mirrored =
        ColumnReferences.move(
            condition, index -> index < split ? index + right.width() : index - split);
    return moveToEnd(
        join(JoinRel.Type.LEFT, /* left= */ right, /* right= */ left, mirrored), 0, right.width());
  }

  public static Rel union(List<Rel> inputs) {
    List<Rel> branches = new ArrayList<>();
    for (Rel input : inputs) {
      branches.addAll(input instanceof UnionRel ? input.inputs() : List.of(input));
    }
    return branches.size() == 1 ? branches.get(0) : new UnionRel(branches);
  }

  public static Rel distinct(Rel input) {
    return groupBy(input, input.columns());
  }

  /** The distinct values of some keys. Without keys that is one row, unless the input has none. */
  public static Rel groupBy(Rel input, List<Expression> keys) {
    return keys.isEmpty()
        ? limit(project(input, keys), 0, 1)
        : AggregateRel.of(input, keys, List.of());
  }

  /** Orders by at least one key: all rows if it is global, and else those of each partition. */
  public static Rel sort(Rel input, List<SortKey> keys, boolean global) {
    return OrderingRel.over(input, keys, (rows, collation) -> new SortRel(rows, collation, global));
  }

  /** A limit, joined with the sort or the limit that lies below any projections. */
  public static Rel limit(Rel input, long offset, long count) {
    if (count == 0) {
      return empty(input);
    } else if (offset == 0 && count == LimitRel.ALL) {
      return input;
    } else if (input instanceof ProjectRel && Expression.allDeterministic(input.expressions())) {
      return input.withInput(limit(input.input(), offset, count));
    } else if (input instanceof SortRel sort && sort.isGlobal()) {
      return LimitRel.of(sort.input(), sort.keys(), offset, count);
    } else if (input instanceof LimitRel below) {
      long rest = below.count() == LimitRel.ALL ? count : Math.min(count, below.count() - offset);
      return rest <= 0
          ? empty(input)
          : LimitRel.of(below.input(), below.keys(), below.offset() + offset, rest);
    }
    return LimitRel.of(input, List.of(), offset, count);
  }

  /** The input's columns, then each row's number in its group, from 1. */
  public static Rel numberRows(Rel input, List<Expression> partitionBy, List<SortKey> orderBy) {
    Expression number = BuiltIns.INSTANCE.call("row_number", Semantics.DEFAULT);
    return new WindowRel(
        input,
        partitionBy,
        orderBy,
        List.of(new LogicalPlan.Window.Call(number, Frame.WHOLE_PARTITION)));
  }

  public static List<Integer> positions(BitSet columns) {
    List<Integer> positions = new ArrayList<>(columns.cardinality());
    for (int i = columns.nextSetBit(0); i >= 0; i = columns.nextSetBit(i + 1)) {
      positions.add(i);
    }
    return positions;
  }

  public static boolean isIdentity(List<Expression> expressions, int width) {
    for (int i = 0; i < expressions.size(); i++) {
      if (!(expressions.get(i) instanceof ColumnRef column) || column.index() != i) {
        return false;
      }
    }
    return expressions.size() == width;
  }

  /**
   * Whether inlining a projection neither repeats work nor changes which rows draw a random number.
   */
  public static boolean canMerge(List<Expression> expressions, ProjectRel below) {
    BitSet used = new BitSet();
    for (Expression expression : expressions) {
      if (!canInline(expression, true, below.expressions(), used)) {
        return false;
      }
    }
    return true;
  }

  private static boolean canInline(
      Expression node, boolean whole, List<Expression> values, BitSet used) {
    if (node instanceof ColumnRef column) {
      Expression value = values.get(column.index());
      if (Expressions.isFree(value)) {
        return true;
      }
      boolean first = !used.get(column.index());
      used.set(column.index());
      return first
          && (whole
              || (value.deterministic()
                  && Expressions.size(value, LARGEST_INLINED) < LARGEST_INLINED));
    } else if (node instanceof Lambda) {
      // The body runs once for each element, which counts as using its columns again and again.
      used.or(ColumnReferences.of(node));
    }
    for (Expression child : node.children()) {
      if (!canInline(child, false, values, used)) {
        return false;
      }
    }
    return true;
  }
}
