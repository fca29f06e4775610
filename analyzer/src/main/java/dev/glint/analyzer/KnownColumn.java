package dev.glint.analyzer;

import dev.glint.syntax.Expr;
import dev.glint.syntax.ResolvedExpression;

/** One very column of a clause's input, in syntax that the analyzer writes itself. */
record KnownColumn(ScopeColumn column) implements ResolvedExpression {
  static Expr of(ScopeColumn column) {
    return new Expr.Resolved(new KnownColumn(column));
  }
}
