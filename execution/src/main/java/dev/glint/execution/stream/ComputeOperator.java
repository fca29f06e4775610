package dev.glint.execution.stream;

import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.Vector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adds columns to each batch one after another, so that each can read those before it. */
public final class ComputeOperator implements BatchStream, Batch {
  private final BatchStream input;
  private final int inputWidth;
  private final Evaluator[] steps;
  private final Vector[] computed;
  private Batch current = Batch.of(0);

  public ComputeOperator(
      BatchStream input, int inputWidth, List<Expression> steps, ExpressionBinder binder) {
    this.input = input;
    this.inputWidth = inputWidth;
    this.steps = steps.stream().map(binder::evaluator).toArray(Evaluator[]::new);
    this.computed = new Vector[steps.size()];
  }

  @Override
  public @Nullable Batch next() {
    Batch batch = input.next();
    if (batch == null) {
      return null;
    }
    current = batch;
    for (int i = 0; i < steps.length; i++) {
      computed[i] = steps[i].evaluate(this);
    }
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
