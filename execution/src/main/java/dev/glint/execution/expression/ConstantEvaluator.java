package dev.glint.execution.expression;

import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.ConstantVector;
import dev.glint.execution.vector.Vector;

/**
 * Evaluates a constant expression that planning left unfolded once, when a row first reaches it.
 */
final class ConstantEvaluator implements Evaluator {
  private final Evaluator expression;
  private final ConstantVector result;
  private boolean isEvaluated;

  ConstantEvaluator(Expression constant, ExpressionBinder binder) {
    this.expression = constant.bind(binder);
    this.result = new ConstantVector(constant.type(), null, binder.arena());
  }

  @Override
  public Vector evaluate(Batch batch) {
    if (!isEvaluated) {
      result.borrow(expression.evaluate(Batch.of(1)));
      isEvaluated = true;
    }
    return result.resize(batch.size());
  }
}
