package dev.glint.analyzer;

import dev.glint.execution.expression.Placeholder;
import dev.glint.sql.types.DataType;
import dev.glint.syntax.Expr;
import dev.glint.syntax.ResolvedExpression;

/** A {@code ?} of a known type, which resolves to a {@link Placeholder}. */
public record ParameterSlot(Placeholder placeholder) implements ResolvedExpression {
  public static Expr of(int index, DataType type) {
    return new Expr.Resolved(new ParameterSlot(new Placeholder(index, type)));
  }
}
