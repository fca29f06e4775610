package dev.glint.optimizer.physical;

import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.join.JoinBound;
import dev.glint.optimizer.rel.JoinRel;
import dev.glint.optimizer.scalar.ColumnReferences;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A term of a join's condition that orders a value of the left input and one of the right, over the
 * columns of both.
 */
record Inequality(Expression left, Expression right, boolean leftIsLess) {
  /** The terms that an index of the right input should serve: one, or one in each direction. */
  static List<JoinBound> bounds(List<Expression> terms, int split) {
    List<JoinBound> bounds = new ArrayList<>();
    for (Inequality term : choose(terms, split)) {
      bounds.add(
          new JoinBound(term.left, ColumnReferences.shift(term.right, -split), !term.leftIsLess));
    }
    return bounds;
  }

  private static List<Inequality> choose(List<Expression> terms, int split) {
    List<Inequality> all = new ArrayList<>();
    List<Expression> comparisons = new ArrayList<>(terms);
    terms.forEach(term -> comparisons.addAll(Distances.implied(term)));
    for (Expression term : comparisons) {
      Inequality found = of(term, split);
      if (found != null) {
        all.add(found);
      }
    }
    List<Inequality> chosen = all.isEmpty() ? all : List.of(all.get(0));
    for (Inequality less : all) {
      for (Inequality greater : all) {
        if (less.leftIsLess && !greater.leftIsLess) {
          if (less.enclosesWith(greater)) {
            return List.of(less, greater);
          }
          chosen = chosen.size() == 1 ? List.of(less, greater) : chosen;
        }
      }
    }
    return chosen;
  }

  /** Whether both bound the same columns, as the halves of a BETWEEN do. */
  private boolean enclosesWith(Inequality other) {
    return ColumnReferences.of(left).equals(ColumnReferences.of(other.left))
        || ColumnReferences.of(right).equals(ColumnReferences.of(other.right));
  }

  static @Nullable Inequality of(Expression term, int split) {
    if (!(term instanceof Compare compare)
        || !term.deterministic()
        || !JoinBound.suits(compare.left().type())
        || ColumnReferences.readsNone(compare.left())
        || ColumnReferences.readsNone(compare.right())) {
      return null;
    }
    return switch (compare.operator()) {
      case LESS, LESS_OR_EQUAL -> between(compare.left(), compare.right(), split);
      case GREATER, GREATER_OR_EQUAL -> between(compare.right(), compare.left(), split);
      default -> null;
    };
  }

  private static @Nullable Inequality between(Expression lesser, Expression greater, int split) {
    if (JoinRel.separates(lesser, greater, split)) {
      return new Inequality(lesser, greater, true);
    }
    return JoinRel.separates(greater, lesser, split)
        ? new Inequality(greater, lesser, false)
        : null;
  }
}
