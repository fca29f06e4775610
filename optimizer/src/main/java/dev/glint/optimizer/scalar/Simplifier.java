package dev.glint.optimizer.scalar;

import dev.glint.execution.expression.And;
import dev.glint.execution.expression.Case;
import dev.glint.execution.expression.Coalesce;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Constants;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.InList;
import dev.glint.execution.expression.IsNull;
import dev.glint.execution.expression.Leaf;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.Not;
import dev.glint.execution.expression.Or;
import dev.glint.jit.OutOfLine;
import java.util.ArrayList;
import java.util.List;

/**
 * Folds constants through the engine's own kernels and gives conditions a plain form. It stands in
 * for Calcite's {@code RexSimplify}, which assumes that arithmetic cannot fail and reorders terms.
 */
public final class Simplifier {
  private Simplifier() {}

  @OutOfLine
  public static Expression simplify(Expression expression) {
    if (expression instanceof Leaf) {
      return expression;
    }
    List<Expression> children = new ArrayList<>();
    addOperands(expression, children);
    return step(expression.withChildren(children));
  }

  /** A chain of ANDs or of ORs is taken as one node, or each link would go over all before it. */
  @OutOfLine
  private static void addOperands(Expression node, List<Expression> simplified) {
    for (Expression child : node.children()) {
      if ((node instanceof And && child instanceof And)
          || (node instanceof Or && child instanceof Or)) {
        addOperands(child, simplified);
      } else {
        simplified.add(simplify(child));
      }
    }
  }

  /** Simplifies one node, whose children are simple. */
  @OutOfLine
  static Expression step(Expression node) {
    if (node instanceof Leaf) {
      return node;
    } else if (node instanceof And and) {
      return Connectives.and(and.terms());
    } else if (node instanceof Or or) {
      return Connectives.or(or.terms());
    } else if (node instanceof Not not) {
      return Connectives.not(not.operand());
    } else if (node instanceof Case choice) {
      return reachableBranches(choice);
    } else if (node instanceof Coalesce coalesce) {
      return reachableOperands(coalesce);
    } else if (node instanceof IsNull test && !test.operand().nullable()) {
      return Literal.FALSE;
    }
    boolean constant = true;
    for (Expression child : node.children()) {
      if (isNull(child) && NullRejection.isStrict(node)) {
        return Literal.ofNull(node.type());
      }
      constant &= child instanceof Literal;
    }
    if (constant) {
      return Constants.fold(node);
    } else if (node instanceof Compare compare) {
      return comparison(compare.literalLast());
    } else if (node instanceof InList list && list.values().size() == 1 && !list.hasNull()) {
      Literal only = new Literal(list.values().get(0), list.operand().type());
      return comparison(new Compare(Compare.Operator.EQUAL, list.operand(), only));
    }
    return node;
  }

  public static boolean isNull(Expression expression) {
    return expression instanceof Literal literal && literal.value() == null;
  }

  @OutOfLine
  private static Expression comparison(Compare compare) {
    if (compare.operator() == Compare.Operator.NOT_DISTINCT && isNull(compare.right())) {
      return step(new IsNull(compare.left()));
    }
    if (compare.operator() == Compare.Operator.EQUAL
        && compare.right() instanceof Literal literal
        && literal.value() instanceof Boolean truth) {
      return truth ? compare.left() : Connectives.not(compare.left());
    }
    return WideningCasts.unwrap(compare);
  }

  private static Expression reachableBranches(Case choice) {
    List<Expression> conditions = new ArrayList<>();
    List<Expression> results = new ArrayList<>();
    Expression otherwise = choice.otherwise();
    for (int i = 0; i < choice.conditions().size(); i++) {
      Expression condition = choice.conditions().get(i);
      if (condition.equals(Literal.TRUE)) {
        otherwise = choice.results().get(i);
        break;
      } else if (!(condition instanceof Literal)) {
        conditions.add(condition);
        results.add(choice.results().get(i));
      }
    }
    if (conditions.size() == choice.conditions().size()
        || !otherwise.type().equals(choice.type())) {
      return choice;
    }
    return conditions.isEmpty() ? otherwise : new Case(conditions, results, otherwise);
  }

  private static Expression reachableOperands(Coalesce coalesce) {
    List<Expression> operands = new ArrayList<>();
    for (Expression operand : coalesce.operands()) {
      if (!isNull(operand)) {
        operands.add(operand);
        if (!operand.nullable()) {
          break;
        }
      }
    }
    if (operands.isEmpty()) {
      return Literal.ofNull(coalesce.type());
    } else if (!operands.get(0).type().equals(coalesce.type())) {
      return coalesce;
    }
    return operands.size() == 1 ? operands.get(0) : new Coalesce(operands);
  }
}
