package dev.glint.optimizer.rel;

import dev.glint.execution.expression.And;
import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.Or;
import dev.glint.jit.OutOfLine;
import dev.glint.optimizer.scalar.Expressions;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSpecialOperator;
import org.jspecify.annotations.Nullable;

/**
 * An expression as a Calcite call. Calcite is told only which nodes are AND, OR and equality; every
 * other is opaque to it, since it would fold and compare by rules that are not Spark's.
 */
final class ScalarCall extends RexCall {
  private final Expression expression;

  private ScalarCall(Expression expression, List<RexNode> operands) {
    super(new ColumnType(expression.type()), operator(expression), operands);
    this.expression = expression;
  }

  static RexNode toRex(Expression expression) {
    if (expression instanceof ColumnRef column) {
      return new RexInputRef(column.index(), new ColumnType(column.type()));
    }
    Expression flat = expression instanceof Or or ? Or.of(or.terms()) : expression;
    return new ScalarCall(flat, Expressions.map(flat.children(), ScalarCall::toRex));
  }

  @OutOfLine
  static Expression fromRex(RexNode node) {
    return node instanceof RexInputRef column
        ? new ColumnRef(column.getIndex(), ((ColumnType) column.getType()).type())
        : ((ScalarCall) node).expression;
  }

  private static SqlOperator operator(Expression expression) {
    if (expression instanceof And) {
      return Operator.AND;
    } else if (expression instanceof Or) {
      return Operator.OR;
    } else if (expression instanceof Compare compare
        && compare.operator() == Compare.Operator.EQUAL) {
      return Operator.EQUALS;
    }
    return expression instanceof Call call && !call.function().deterministic()
        ? Operator.VOLATILE
        : Operator.OPAQUE;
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

  /** Calcite's own operators are only to be had with its whole table of them. */
  private static final class Operator extends SqlSpecialOperator {
    static final Operator AND = new Operator("and", SqlKind.AND);
    static final Operator OR = new Operator("or", SqlKind.OR);
    static final Operator EQUALS = new Operator("=", SqlKind.EQUALS);
    static final Operator OPAQUE = new Operator("opaque", SqlKind.OTHER_FUNCTION);
    static final Operator VOLATILE = new Operator("volatile", SqlKind.OTHER_FUNCTION);

    private Operator(String name, SqlKind kind) {
      super(name, kind);
    }

    @Override
    public boolean isDeterministic() {
      return this != VOLATILE;
    }
  }
}
