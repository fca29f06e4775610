package dev.glint.execution.expression;

import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;

/** Evaluates an expression in pieces, and puts their values together. */
final class PiecewiseEvaluator implements Evaluator {
  private final PiecewiseEvaluation<Evaluator> pieces;
  private final FlatVector joined;

  PiecewiseEvaluator(Expression expression, ExpressionBinder binder) {
    this.pieces =
        new PiecewiseEvaluation<>(
            binder, expression.isPure(), inner -> inner.evaluator(expression));
    this.joined = FlatVector.of(expression.type(), binder.arena());
  }

  @Override
  public Vector evaluate(Batch batch) {
    joined.reset();
    do {
      Vector values = pieces.next(batch, joined.size(), Evaluator::evaluate);
      if (pieces.pieceRows() == batch.size()) {
        return values;
      }
      joined.appendRange(values, 0, pieces.pieceRows());
    } while (joined.size() < batch.size());
    return joined;
  }
}
