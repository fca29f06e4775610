package dev.glint.analyzer;

import dev.glint.execution.expression.Constants;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Lambda;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.scan.FileMetadataColumn;
import dev.glint.functions.kernel.QueryTime;
import dev.glint.logical.Attribute;
import dev.glint.logical.OuterReference;
import dev.glint.logical.Subquery;

/** Computes the constant parts of expressions. */
final class ConstantFolder {
  private ConstantFolder() {}

  /** The expression with each constant part that does not fail replaced by its value. */
  static Expression fold(Expression expression) {
    return expression.transformUp(
        node -> {
          for (Expression child : node.children()) {
            if (!(child instanceof Literal)) {
              return node;
            }
          }
          return Constants.fold(node);
        });
  }

  /** Whether an expression is constant. Unlike {@code foldable}, this allows lambdas. */
  static boolean needsNoRow(Expression expression) {
    return expression.foldable()
        || (expression.isPure()
            && expression.exists(node -> node instanceof Lambda)
            && !expression.exists(node -> node instanceof QueryTime || readsRows(node)));
  }

  static Literal evaluate(Expression expression) {
    return expression instanceof Literal literal
        ? literal
        : new Literal(Constants.evaluate(expression), expression.type());
  }

  static boolean readsRows(Expression node) {
    return node instanceof Attribute
        || node instanceof OuterReference
        || node instanceof Subquery
        || node instanceof InlinedCall
        || node instanceof FileMetadataColumn
        || ClauseRules.isSpecial(node);
  }
}
