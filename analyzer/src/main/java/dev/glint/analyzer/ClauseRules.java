package dev.glint.analyzer;

import dev.glint.error.GroupingErrors;
import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.expression.Explode;
import dev.glint.execution.expression.Expression;
import dev.glint.logical.Attribute;
import dev.glint.logical.Subquery;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Says which clauses may hold aggregates, windows and generators. */
final class ClauseRules {
  private ClauseRules() {}

  /** Whether a node needs an operator of its own. */
  static boolean isSpecial(Expression node) {
    return node instanceof AggregateCall
        || node instanceof WindowExpression
        || node instanceof Explode
        || node instanceof GroupingCall;
  }

  static boolean hasAggregate(Expression expression) {
    return expression.exists(node -> node instanceof AggregateCall);
  }

  static boolean hasWindow(Expression expression) {
    return expression.exists(node -> node instanceof WindowExpression);
  }

  static boolean hasGenerator(Expression expression) {
    return expression.exists(node -> node instanceof Explode);
  }

  static boolean hasGrouping(Expression expression) {
    return expression.exists(node -> node instanceof GroupingCall);
  }

  /** Checks that an expression can be computed from one row. */
  static Expression plain(Expression expression, String clause) {
    if (expression.exists(ClauseRules::isSpecial)) {
      if (hasWindow(expression)) {
        throw GroupingErrors.misplaced("a window function", clause);
      }
      ungrouped(expression, clause);
    }
    return expression;
  }

  /** Checks that an expression needs no aggregation and holds no generator. */
  static void ungrouped(Expression expression, String clause) {
    if (hasGenerator(expression)) {
      throw GroupingErrors.generatorOutsideSelect(clause);
    }
    if (hasGrouping(expression)) {
      throw GroupingErrors.groupingWithoutSets();
    }
    if (hasAggregate(expression)) {
      throw GroupingErrors.misplaced("an aggregate", clause);
    }
  }

  /** The attributes that an expression reads, also from inside its subqueries. */
  static Set<Attribute> references(Expression expression) {
    Set<Attribute> references = new LinkedHashSet<>();
    expression.forEach(
        node -> {
          if (node instanceof Attribute attribute) {
            references.add(attribute);
          } else if (node instanceof Subquery subquery) {
            references.addAll(subquery.correlated());
          }
        });
    return references;
  }

  /** Rewrites the children of a node, and keeps the node if none changes. */
  @SuppressWarnings("ReferenceEquality")
  static Expression mapChildren(Expression node, UnaryOperator<Expression> rewrite) {
    List<Expression> children = node.children();
    List<Expression> rewritten = new ArrayList<>(children.size());
    boolean changed = false;
    for (Expression child : children) {
      Expression next = rewrite.apply(child);
      changed |= next != child;
      rewritten.add(next);
    }
    return changed ? node.withChildren(rewritten) : node;
  }
}
