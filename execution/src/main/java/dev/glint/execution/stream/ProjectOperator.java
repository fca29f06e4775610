package dev.glint.execution.stream;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.expression.PiecewiseProjection;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives, for each batch, its rows as each list of expressions computes them. */
public final class ProjectOperator implements BatchStream {
  private final BatchStream input;
  private final PiecewiseProjection[] projections;
  private final BatchStream repeated = this::batchForTurn;
  private @Nullable Batch current;
  private int turn;

  public ProjectOperator(
      BatchStream input, List<List<Expression>> projections, ExpressionBinder binder) {
    this.input = input;
    this.projections = new PiecewiseProjection[projections.size()];
    Arrays.setAll(this.projections, i -> new PiecewiseProjection(projections.get(i), binder));
  }

  @Override
  public @Nullable Batch next() {
    Batch result = projections[turn].next(repeated);
    if (result != null && !projections[turn].hasRowsLeft()) {
      turn = (turn + 1) % projections.length;
    }
    return result;
  }

  private @Nullable Batch batchForTurn() {
    if (turn == 0) {
      current = input.next();
    }
    return current;
  }
}
