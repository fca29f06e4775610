package dev.glint.optimizer.rex;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.Or;
import dev.glint.jit.OutOfLine;
import dev.glint.optimizer.scalar.Expressions;
import dev.glint.sql.types.BooleanType;
import dev.glint.sql.types.DataType;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;

/** An expression as a Calcite call. It keeps the engine's form, so that the way back is exact. */
public final class ScalarCall extends RexCall {
  private final Expression expression;

  private ScalarCall(Expression expression, List<RexNode> operands) {
    super(CalciteTypes.of(expression.type()), FunctionOperator.of(expression), operands);
    this.expression = expression;
  }

  @OutOfLine
  public static RexNode toRex(Expression expression) {
    if (expression instanceof ColumnRef column) {
      return new RexInputRef(column.index(), CalciteTypes.of(column.type()));
    }
    Expression flat = expression instanceof Or or ? Or.of(or.terms()) : expression;
    return flat instanceof ColumnRef
        ? toRex(flat)
        : new ScalarCall(flat, Expressions.map(flat.children(), ScalarCall::toRex));
  }

  /** Takes what {@link #toRex} gave, and the columns, truth values and NULLs that rules make. */
  @OutOfLine
  public static Expression fromRex(RexNode node) {
    if (node instanceof ScalarCall call) {
      return call.expression;
    }
    DataType type = CalciteTypes.toSpark(node.getType());
    if (node instanceof RexInputRef column) {
      return new ColumnRef(column.getIndex(), type);
    } else if (node instanceof RexLiteral literal
        && (literal.isNull() || type instanceof BooleanType)) {
      return new Literal(literal.getValue(), type);
    }
    throw GeneralErrors.internal("Calcite made an expression that the engine lacks: " + node);
  }

  @Override
  public RexCall clone(RelDataType type, List<RexNode> operands) {
    return new ScalarCall(
        expression.withChildren(Expressions.map(operands, ScalarCall::fromRex)), operands);
  }

  @Override
  public boolean isAlwaysTrue() {
    return expression.equals(Literal.TRUE);
  }

  @Override
  public boolean isAlwaysFalse() {
    return expression.equals(Literal.FALSE);
  }

  @Override
  protected String computeDigest(boolean withType) {
    return expression.toString();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ScalarCall that && expression.equals(that.expression);
  }

  @Override
  public int hashCode() {
    return expression.hashCode();
  }
}
