package dev.glint.execution.stream;

import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.expression.PiecewiseProjection;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.Vector;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Adds columns to each batch one after another, so that each can read those before it. */
public final class ComputeOperator implements BatchStream {
  private final BatchStream input;
  private final PiecewiseProjection projection;

  public ComputeOperator(
      BatchStream input, int inputWidth, List<Expression> steps, ExpressionBinder binder) {
    this.input = input;
    this.projection =
        new PiecewiseProjection(
            steps, binder, inner -> new ComputedBatch(inputWidth, inner.evaluators(steps)));
  }

  @Override
  public @Nullable Batch next() {
    return projection.next(input);
  }

  private static final class ComputedBatch implements Batch, UnaryOperator<Batch> {
    private final int inputWidth;
    private final Evaluator[] steps;
    private final Vector[] computed;
    private Batch current = Batch.of(0);

    ComputedBatch(int inputWidth, Evaluator[] steps) {
      this.inputWidth = inputWidth;
      this.steps = steps;
      this.computed = new Vector[steps.length];
    }

    @Override
    public Batch apply(Batch batch) {
      current = batch;
      Evaluator.evaluateAll(steps, this, computed);
      return this;
    }

    @Override
    public int size() {
      return current.size();
    }

    @Override
    public int width() {
      return inputWidth + computed.length;
    }

    @Override
    public Vector column(int index) {
      return index < inputWidth ? current.column(index) : computed[index - inputWidth];
    }
  }
}
