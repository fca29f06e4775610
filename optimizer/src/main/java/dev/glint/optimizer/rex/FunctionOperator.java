package dev.glint.optimizer.rex;

import dev.glint.execution.expression.And;
import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.IsNull;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.Not;
import dev.glint.execution.expression.Or;
import dev.glint.execution.expression.ScalarFunction;
import dev.glint.jit.OutOfLine;
import dev.glint.optimizer.scalar.NullRejection;
import java.util.function.Supplier;
import org.apache.calcite.plan.Strong;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;

/** A function or a special form of the engine, with what Calcite's rules must know of it. */
final class FunctionOperator extends SqlFunction {
  private final boolean deterministic;
  private final boolean canFail;
  private final Strong.Policy nulls;

  private FunctionOperator(
      String name, boolean deterministic, boolean canFail, Strong.Policy nulls) {
    // Calls carry the types that the analyzer gave them, so nothing is inferred or checked.
    super(name, SqlKind.OTHER_FUNCTION, null, null, null, SqlFunctionCategory.SYSTEM);
    this.deterministic = deterministic;
    this.canFail = canFail;
    this.nulls = nulls;
  }

  /**
   * The operator of an expression's root. It is Calcite's own only for logic and for comparisons of
   * exact values: Calcite takes it that arithmetic cannot fail, casts by its own rules, and orders
   * -0.0 below 0.0.
   */
  @OutOfLine
  static SqlOperator of(Expression node) {
    if (node instanceof Call call) {
      ScalarFunction function = call.function();
      return new FunctionOperator(
          function.name(),
          function.deterministic() && !function.userCode(),
          function.canFail(),
          policy(function.nulls()));
    } else if (node instanceof Literal) {
      return new FunctionOperator("constant", true, false, Strong.Policy.AS_IS);
    } else if (node instanceof Compare compare) {
      return comparison(compare);
    } else if (node instanceof And) {
      return SqlStdOperatorTable.AND;
    } else if (node instanceof Or) {
      return SqlStdOperatorTable.OR;
    } else if (node instanceof Not) {
      return SqlStdOperatorTable.NOT;
    } else if (node instanceof IsNull) {
      return SqlStdOperatorTable.IS_NULL;
    }
    // Calcite takes a deterministic call without operands for a constant, which a variable is not.
    return new FunctionOperator(
        node.getClass().getSimpleName(),
        !node.children().isEmpty() && node.isPure(),
        node.canFail(),
        Strong.Policy.AS_IS);
  }

  private static SqlOperator comparison(Compare compare) {
    if (!CalciteTypes.isExact(compare.left().type())) {
      return new FunctionOperator(
          compare.operator().name(),
          true,
          false,
          NullRejection.isStrict(compare) ? Strong.Policy.ANY : Strong.Policy.NOT_NULL);
    }
    return switch (compare.operator()) {
      case EQUAL -> SqlStdOperatorTable.EQUALS;
      case NOT_EQUAL -> SqlStdOperatorTable.NOT_EQUALS;
      case LESS -> SqlStdOperatorTable.LESS_THAN;
      case LESS_OR_EQUAL -> SqlStdOperatorTable.LESS_THAN_OR_EQUAL;
      case GREATER -> SqlStdOperatorTable.GREATER_THAN;
      case GREATER_OR_EQUAL -> SqlStdOperatorTable.GREATER_THAN_OR_EQUAL;
      case NOT_DISTINCT -> SqlStdOperatorTable.IS_NOT_DISTINCT_FROM;
    };
  }

  /** ANY also promises a value where no argument is NULL, so only a strict function has it. */
  private static Strong.Policy policy(ScalarFunction.Nulls nulls) {
    return switch (nulls) {
      case STRICT -> Strong.Policy.ANY;
      case NEVER -> Strong.Policy.NOT_NULL;
      case STRICT_OR_INVALID, CUSTOM -> Strong.Policy.AS_IS;
    };
  }

  @Override
  public boolean isDeterministic() {
    return deterministic;
  }

  @Override
  public Boolean isSafeOperator() {
    return !canFail;
  }

  @Override
  public Supplier<Strong.Policy> getStrongPolicyInference() {
    return () -> nulls;
  }
}
