package dev.glint.optimizer.scalar;

import dev.glint.execution.expression.And;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.InList;
import dev.glint.execution.expression.IsNull;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.Not;
import dev.glint.execution.expression.Or;
import dev.glint.jit.OutOfLine;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Builds AND, OR and NOT in their plainest form. Terms keep their order, since one may guard the
 * next.
 */
public final class Connectives {
  private Connectives() {}

  @OutOfLine
  public static Expression and(List<Expression> conditions) {
    List<Expression> terms = withoutRepeats(And.conjuncts(new And(conditions)));
    return terms.contains(Literal.FALSE) ? Literal.FALSE : And.of(terms);
  }

  @OutOfLine
  public static Expression or(List<Expression> conditions) {
    List<Expression> terms = new ArrayList<>();
    for (Expression condition : conditions) {
      if (condition.equals(Literal.TRUE)) {
        return Literal.TRUE;
      } else if (condition instanceof Or or) {
        terms.addAll(or.terms());
      } else if (!condition.equals(Literal.FALSE)) {
        terms.add(condition);
      }
    }
    terms = gatherEqualities(withoutRepeats(terms));
    return terms.size() < 2 ? Or.of(terms) : factor(terms);
  }

  @OutOfLine
  public static Expression not(Expression operand) {
    if (operand instanceof Literal literal) {
      return literal.value() instanceof Boolean truth
          ? (truth ? Literal.FALSE : Literal.TRUE)
          : literal;
    } else if (operand instanceof Not not) {
      return not.operand();
    } else if (operand instanceof And and) {
      return or(Expressions.map(and.terms(), Connectives::not));
    } else if (operand instanceof Or or) {
      return and(Expressions.map(or.terms(), Connectives::not));
    } else if (operand instanceof Compare compare) {
      Compare.Operator opposite = opposite(compare.operator());
      if (opposite != null) {
        return new Compare(opposite, compare.left(), compare.right());
      }
    }
    return new Not(operand);
  }

  /**
   * The strongest condition on some columns that follows from an OR of ANDs, or TRUE.
   *
   * <pre>
   * (a.x = 1 AND b.y = 2) OR (a.x = 3 AND b.y = 4)   =&gt;   a.x IN (1, 3)
   * </pre>
   */
  public static Expression implied(Expression condition, Predicate<Expression> usable) {
    if (usable.test(condition)) {
      return Prefilter.of(condition);
    } else if (condition instanceof And and) {
      return and(Expressions.map(and.terms(), term -> implied(term, usable)));
    } else if (condition instanceof Or or) {
      return or(Expressions.map(or.terms(), term -> implied(term, usable)));
    }
    return Literal.TRUE;
  }

  /**
   * {@code a = b OR (a IS NULL AND b IS NULL)} as {@code a <=> b}, which is true for the same rows
   * and can be a join's key; any other condition as it is.
   */
  public static Expression recognizeNotDistinct(Expression condition) {
    if (condition instanceof Or or && or.terms().size() == 2 && or.deterministic()) {
      for (int i = 0; i < 2; i++) {
        if (or.terms().get(i) instanceof Compare compare
            && compare.operator() == Compare.Operator.EQUAL
            && new HashSet<>(And.conjuncts(or.terms().get(1 - i)))
                .equals(new HashSet<>(Expressions.map(compare.children(), IsNull::new)))) {
          return Expressions.notDistinct(compare.left(), compare.right());
        }
      }
    }
    return condition;
  }

  private static Compare.@Nullable Operator opposite(Compare.Operator operator) {
    return switch (operator) {
      case EQUAL -> Compare.Operator.NOT_EQUAL;
      case NOT_EQUAL -> Compare.Operator.EQUAL;
      case LESS -> Compare.Operator.GREATER_OR_EQUAL;
      case LESS_OR_EQUAL -> Compare.Operator.GREATER;
      case GREATER -> Compare.Operator.LESS_OR_EQUAL;
      case GREATER_OR_EQUAL -> Compare.Operator.LESS;
      case NOT_DISTINCT -> null;
    };
  }

  private static List<Expression> withoutRepeats(List<Expression> terms) {
    if (terms.size() < 2) {
      return terms;
    }
    Set<Expression> seen = new HashSet<>();
    List<Expression> kept = new ArrayList<>(terms.size());
    for (Expression term : terms) {
      if (seen.add(term) || !term.deterministic()) {
        kept.add(term);
      }
    }
    return kept;
  }

  /** {@code x = 1 OR x = 2} becomes {@code x IN (1, 2)}, where the first of them stood. */
  private static List<Expression> gatherEqualities(List<Expression> terms) {
    Map<Expression, Set<Object>> values = new HashMap<>();
    for (Expression term : terms) {
      InList list = asList(term);
      if (list != null) {
        values.computeIfAbsent(list.operand(), key -> new LinkedHashSet<>()).addAll(list.values());
      }
    }
    List<Expression> gathered = new ArrayList<>();
    for (Expression term : terms) {
      InList list = asList(term);
      Set<Object> all = list == null ? null : values.remove(list.operand());
      if (list == null || (all != null && all.size() == 1)) {
        gathered.add(term);
      } else if (all != null) {
        gathered.add(new InList(list.operand(), List.copyOf(all), false));
      }
    }
    return gathered;
  }

  private static @Nullable InList asList(Expression term) {
    if (term instanceof Compare compare
        && compare.operator() == Compare.Operator.EQUAL
        && compare.right() instanceof Literal literal
        && (literal.value() instanceof Number || literal.value() instanceof String)
        && term.deterministic()) {
      return new InList(compare.left(), List.of(literal.value()), false);
    }
    return term instanceof InList list && !list.hasNull() && list.deterministic() ? list : null;
  }

  /**
   * {@code (a AND b) OR (a AND c)} becomes {@code a AND (b OR c)}, which may show a join its key.
   */
  private static Expression factor(List<Expression> terms) {
    Set<Expression> common = new LinkedHashSet<>(And.conjuncts(terms.get(0)));
    for (int i = 1; i < terms.size() && !common.isEmpty(); i++) {
      common.retainAll(new HashSet<>(And.conjuncts(terms.get(i))));
    }
    common.removeIf(term -> !term.deterministic());
    if (common.isEmpty()) {
      return new Or(terms);
    }
    List<Expression> rests = new ArrayList<>();
    for (Expression term : terms) {
      List<Expression> rest = new ArrayList<>(And.conjuncts(term));
      rest.removeAll(common);
      rests.add(And.of(rest));
    }
    List<Expression> factors = new ArrayList<>(common);
    factors.add(or(rests));
    factors.sort(Comparator.comparing(Expression::canFail));
    return and(factors);
  }
}
