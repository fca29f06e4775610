package dev.glint.optimizer.physical;

import dev.glint.execution.expression.And;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.Or;
import dev.glint.execution.join.JoinAlternative;
import dev.glint.optimizer.rel.JoinRel;
import dev.glint.optimizer.scalar.ColumnReferences;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the ORs of a join's condition that an index can serve. */
final class Disjunctions {
  private Disjunctions() {}

  /**
   * The branches of the first OR in which each has something to look up in the right input; none if
   * there is no such OR.
   */
  static List<JoinAlternative> alternatives(List<Expression> terms, int split) {
    for (Expression term : terms) {
      if (term instanceof Or or && term.deterministic()) {
        List<JoinAlternative> alternatives = new ArrayList<>();
        for (Expression branch : or.children()) {
          JoinAlternative alternative =
              of(branch instanceof And ? branch.children() : List.of(branch), split);
          if (alternative != null) {
            alternatives.add(alternative);
          }
        }
        if (alternatives.size() == or.children().size()
            && alternatives.stream().anyMatch(Disjunctions::comparesSides)) {
          return alternatives;
        }
      }
    }
    return List.of();
  }

  private static boolean comparesSides(JoinAlternative alternative) {
    return !alternative.probeKeys().contains(Literal.TRUE)
        && !alternative.buildKeys().contains(Literal.TRUE);
  }

  /**
   * A branch without equalities is looked up by a term of one side, as the key {@code term = TRUE}.
   */
  private static @Nullable JoinAlternative of(List<Expression> branch, int split) {
    List<Expression> safe = branch.stream().filter(term -> !term.canFail()).toList();
    for (Compare.Operator operator :
        List.of(Compare.Operator.EQUAL, Compare.Operator.NOT_DISTINCT)) {
      List<Expression> left = new ArrayList<>();
      List<Expression> right = new ArrayList<>();
      for (Expression term : safe) {
        Compare key = JoinRel.asKey(term, split);
        if (key != null && key.operator() == operator) {
          left.add(key.left());
          right.add(ColumnReferences.shift(key.right(), -split));
        }
      }
      if (!left.isEmpty()) {
        return new JoinAlternative(left, right, operator == Compare.Operator.NOT_DISTINCT);
      }
    }
    for (Expression term : safe) {
      if (JoinRel.separates(term, Literal.TRUE, split)) {
        return new JoinAlternative(List.of(term), List.of(Literal.TRUE), false);
      }
      if (JoinRel.separates(Literal.TRUE, term, split)) {
        return new JoinAlternative(
            List.of(Literal.TRUE), List.of(ColumnReferences.shift(term, -split)), false);
      }
    }
    return null;
  }
}
