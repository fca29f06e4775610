package dev.glint.optimizer.scalar;

import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.jit.OutOfLine;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;

/** Finds and rewrites the positional column references of expressions. */
public final class ColumnReferences {
  private ColumnReferences() {}

  public static BitSet of(Expression expression) {
    BitSet columns = new BitSet();
    add(expression, columns);
    return columns;
  }

  public static BitSet of(List<? extends Expression> expressions) {
    BitSet columns = new BitSet();
    for (Expression expression : expressions) {
      add(expression, columns);
    }
    return columns;
  }

  /** Adds the columns that an expression reads to a set. */
  public static void add(Expression expression, BitSet columns) {
    if (expression instanceof ColumnRef column) {
      columns.set(column.index());
    }
    for (Expression child : expression.children()) {
      add(child, columns);
    }
  }

  /** The positions below {@code count}. */
  public static BitSet first(int count) {
    BitSet columns = new BitSet(count);
    columns.set(0, count);
    return columns;
  }

  /** Whether every column read lies from {@code first} up to, but without, {@code end}. */
  @OutOfLine
  public static boolean within(Expression expression, int first, int end) {
    if (expression instanceof ColumnRef column) {
      return column.index() >= first && column.index() < end;
    }
    for (Expression child : expression.children()) {
      if (!within(child, first, end)) {
        return false;
      }
    }
    return true;
  }

  @OutOfLine
  public static boolean readsNone(Expression expression) {
    return within(expression, 0, 0);
  }

  public static boolean containsAll(BitSet columns, BitSet part) {
    for (int i = part.nextSetBit(0); i >= 0; i = part.nextSetBit(i + 1)) {
      if (!columns.get(i)) {
        return false;
      }
    }
    return true;
  }

  public static Expression shift(Expression expression, int distance) {
    return distance == 0 ? expression : move(expression, index -> index + distance);
  }

  public static Expression move(Expression expression, IntUnaryOperator position) {
    return replace(expression, column -> column.at(position.applyAsInt(column.index())));
  }

  /** The expression over the input of a projection, rather than over its output. */
  public static Expression substitute(Expression expression, List<? extends Expression> values) {
    return replace(expression, column -> values.get(column.index()));
  }

  @OutOfLine
  public static Expression replace(Expression expression, Function<ColumnRef, Expression> value) {
    if (expression instanceof ColumnRef column) {
      return value.apply(column);
    }
    List<Expression> children = expression.children();
    if (children.isEmpty()) {
      return expression;
    }
    List<Expression> replaced = new ArrayList<>(children.size());
    for (Expression child : children) {
      replaced.add(replace(child, value));
    }
    return expression.withChildren(replaced);
  }

  /** For each kept column, its position once the others are gone. */
  public static int[] ranks(BitSet kept) {
    int[] ranks = new int[kept.length()];
    int rank = 0;
    for (int i = 0; i < ranks.length; i++) {
      ranks[i] = kept.get(i) ? rank++ : -1;
    }
    return ranks;
  }
}
