package dev.glint.functions.kernel;

import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ScalarFunction;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.Vector;
import java.util.List;
import java.util.function.Function;

/** Builds an expression that mentions an operand more than once. */
public final class CommonOperand {
  private static final int MAX_NODES_REPEATED = 200;

  private CommonOperand() {}

  /**
   * The {@code body} over the operands. If one of them is random or a user's, all are evaluated
   * first, once, so that every mention sees the same value. So they are if one is large, or nested
   * calls would double in size at each level.
   */
  public static Expression of(
      String name, List<Expression> operands, Function<List<Expression>, Expression> body) {
    if (operands.stream().allMatch(operand -> operand.isPure() && isSmall(operand))) {
      return body.apply(operands);
    }
    return once(
        name,
        operands,
        body.apply(ColumnRef.range(Expression.types(operands), 0, operands.size())));
  }

  /** Evaluates the operands, and then {@code inner} with their values as its columns. */
  public static Expression once(String name, List<Expression> operands, Expression inner) {
    CallBuilder builder = new CallBuilder(name, inner, inner.type(), operands);
    if (inner.callsUserCode()) {
      builder.userCode();
    }
    if (!inner.deterministic()) {
      builder.nondeterministic();
    }
    return builder
        .nulls(ScalarFunction.Nulls.CUSTOM)
        .bound(
            (call, binder) -> {
              Evaluator[] inputs = binder.evaluators(call.arguments());
              Vector[] values = new Vector[inputs.length];
              Evaluator result = binder.evaluator(inner);
              return batch ->
                  result.evaluate(
                      Batch.of(batch.size(), Evaluator.evaluateAll(inputs, batch, values)));
            });
  }

  private static boolean isSmall(Expression operand) {
    int[] nodes = {0};
    return !operand.exists(node -> ++nodes[0] > MAX_NODES_REPEATED);
  }
}
