package dev.glint.execution.expression;

import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.Rows;

/** Tests a condition in pieces, and puts their rows together. */
final class PiecewiseSelector implements Selector, PiecewiseEvaluation.Step<Selector, int[]> {
  private final PiecewiseEvaluation<Selector> pieces;
  private int[] laterRows = {};

  /** Where the current piece lists its rows, and how many it has listed. */
  private int[] target = {};

  private int selected;

  PiecewiseSelector(Expression condition, ExpressionBinder binder) {
    this.pieces =
        new PiecewiseEvaluation<>(binder, condition.isPure(), inner -> inner.selector(condition));
  }

  @Override
  public int select(Batch batch, int[] rows) {
    target = rows;
    pieces.next(batch, 0, this);
    int count = selected;
    for (int first = pieces.pieceRows(); first < batch.size(); first += pieces.pieceRows()) {
      laterRows = Rows.ensure(laterRows, batch.size());
      target = laterRows;
      int[] chosen = pieces.next(batch, first, this);
      for (int i = 0; i < selected; i++) {
        rows[count++] = first + chosen[i];
      }
    }
    return count;
  }

  @Override
  public int[] run(Selector bound, Batch piece) {
    selected = bound.select(piece, target);
    return target;
  }
}
