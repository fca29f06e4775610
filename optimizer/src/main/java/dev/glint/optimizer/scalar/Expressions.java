package dev.glint.optimizer.scalar;

import dev.glint.execution.expression.Case;
import dev.glint.execution.expression.Coalesce;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Field;
import dev.glint.execution.expression.InList;
import dev.glint.execution.expression.IsNull;
import dev.glint.execution.expression.Leaf;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.Not;
import dev.glint.execution.expression.SortKey;
import dev.glint.types.StringTypes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Small operations on expressions and lists of them. */
public final class Expressions {
  private Expressions() {}

  public static <T, R> List<R> map(List<? extends T> items, Function<? super T, ? extends R> to) {
    List<R> mapped = new ArrayList<>(items.size());
    for (T item : items) {
      mapped.add(to.apply(item));
    }
    return mapped;
  }

  public static <T> List<T> concat(List<? extends T> first, List<? extends T> second) {
    List<T> all = new ArrayList<>(first.size() + second.size());
    all.addAll(first);
    all.addAll(second);
    return all;
  }

  public static List<SortKey> mapKeys(List<SortKey> keys, UnaryOperator<Expression> rewrite) {
    return map(keys, key -> key.on(rewrite.apply(key.expression())));
  }

  /** Whether using the expression twice costs no more than using it once. */
  public static boolean isFree(Expression expression) {
    return expression instanceof Leaf
        || (expression instanceof Field field && isFree(field.struct()));
  }

  /** The number of nodes, counted no further than {@code most}. */
  public static int size(Expression expression, int most) {
    int size = 1;
    for (Expression child : expression.children()) {
      if (size >= most) {
        break;
      }
      size += size(child, most - size);
    }
    return size;
  }

  public static Expression equal(Expression left, Expression right) {
    return new Compare(Compare.Operator.EQUAL, left, right);
  }

  public static Expression notDistinct(Expression left, Expression right) {
    return new Compare(Compare.Operator.NOT_DISTINCT, left, right);
  }

  public static Expression isNotNull(Expression operand) {
    return new Not(new IsNull(operand));
  }

  /** The value where the condition is true, and NULL elsewhere. */
  public static Expression onlyIf(Expression condition, Expression value) {
    return condition.equals(Literal.TRUE)
        ? value
        : Case.of(condition, value, Literal.ofNull(value.type()));
  }

  /** The condition, with FALSE in place of NULL. */
  public static Expression isTrue(Expression condition) {
    return condition.nullable() ? new Coalesce(List.of(condition, Literal.FALSE)) : condition;
  }

  /**
   * Whether the value may differ between rows whose strings are equal by their collation, but spelt
   * differently.
   */
  public static boolean readsSpelling(Expression expression) {
    if (expression instanceof Leaf) {
      return !(expression instanceof Literal) && StringTypes.isCollated(expression.type());
    }
    boolean compares =
        expression instanceof Compare
            || expression instanceof InList
            || expression instanceof IsNull;
    for (Expression child : expression.children()) {
      if (!(compares && isFree(child)) && readsSpelling(child)) {
        return true;
      }
    }
    return false;
  }
}
