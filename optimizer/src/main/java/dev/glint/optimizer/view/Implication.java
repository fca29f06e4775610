package dev.glint.optimizer.view;

import dev.glint.execution.expression.And;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.InList;
import dev.glint.execution.expression.IsNull;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.Not;
import dev.glint.execution.expression.Or;
import dev.glint.execution.type.TypeOperators;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Proves that a condition is true wherever others are. It may fail to prove what does hold. */
final class Implication {
  private Implication() {}

  static boolean holds(List<Expression> known, Expression wanted) {
    if (known.contains(wanted)) {
      return true;
    } else if (wanted instanceof And and) {
      return and.terms().stream().allMatch(term -> holds(known, term));
    } else if (wanted instanceof Or or
        && or.terms().stream().anyMatch(term -> holds(known, term))) {
      return true;
    }
    return known.stream().anyMatch(fact -> follows(fact, wanted));
  }

  private static boolean follows(Expression fact, Expression wanted) {
    if (fact instanceof Or or) {
      return or.terms().stream().allMatch(term -> holds(And.conjuncts(term), wanted));
    } else if (wanted instanceof Not not && not.operand() instanceof IsNull test) {
      return (fact instanceof InList
              || (fact instanceof Compare compare
                  && compare.operator() != Compare.Operator.NOT_DISTINCT))
          && fact.children().contains(test.operand());
    } else if (fact instanceof InList list) {
      return list.values().stream().allMatch(value -> accepts(wanted, list.operand(), value));
    } else if (!(fact instanceof Compare)) {
      return false;
    }
    Compare compare = (Compare) fact;
    if (wanted.equals(
        new Compare(
            compare.operator().mirrored(),
            /* left= */ compare.right(),
            /* right= */ compare.left()))) {
      return true;
    }
    Object constant = constantOf(compare);
    return constant != null
        && (compare.operator() == Compare.Operator.EQUAL
            ? accepts(wanted, compare.left(), constant)
            : isLooserBound(wanted, compare, constant));
  }

  /** Whether a condition is true when an operand has a value. */
  private static boolean accepts(Expression condition, Expression operand, Object value) {
    TypeOperators type = TypeOperators.of(operand.type());
    if (condition instanceof InList list && list.operand().equals(operand)) {
      return list.values().stream().anyMatch(each -> type.compareBoxed(value, each) == 0);
    }
    if (condition instanceof Compare compare && compare.left().equals(operand)) {
      Object constant = constantOf(compare);
      return constant != null && accepts(compare.operator(), type.compareBoxed(value, constant));
    }
    return false;
  }

  private static boolean accepts(Compare.Operator operator, int order) {
    return switch (operator) {
      case EQUAL, NOT_DISTINCT -> order == 0;
      case NOT_EQUAL -> order != 0;
      case LESS -> order < 0;
      case LESS_OR_EQUAL -> order <= 0;
      case GREATER -> order > 0;
      case GREATER_OR_EQUAL -> order >= 0;
    };
  }

  private static boolean isLooserBound(Expression wanted, Compare bound, Object limit) {
    if (!(wanted instanceof Compare other && other.left().equals(bound.left()))) {
      return false;
    }
    Object otherLimit = constantOf(other);
    int side = side(bound.operator());
    if (otherLimit == null || side == 0 || side != side(other.operator())) {
      return false;
    }
    int order = TypeOperators.of(bound.left().type()).compareBoxed(limit, otherLimit);
    return accepts(other.operator(), order) || (order == 0 && !accepts(bound.operator(), 0));
  }

  /** 1 for a lower bound, -1 for an upper one, and 0 for any other comparison. */
  private static int side(Compare.Operator operator) {
    return Boolean.compare(accepts(operator, 1), accepts(operator, -1));
  }

  private static @Nullable Object constantOf(Compare compare) {
    return compare.right() instanceof Literal literal ? literal.value() : null;
  }
}
