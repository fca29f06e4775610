package dev.glint.execution.stream;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.expression.Projection;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives, for each batch, one batch for each list of expressions. */
public final class ProjectOperator implements BatchStream {
  private final BatchStream input;
  private final Projection[] projections;
  private @Nullable Batch current;
  private int next;

  public ProjectOperator(
      BatchStream input, List<List<Expression>> projections, ExpressionBinder binder) {
    this.input = input;
    this.projections = new Projection[projections.size()];
    Arrays.setAll(this.projections, i -> new Projection(projections.get(i), binder));
  }

  @Override
  public @Nullable Batch next() {
    if (current == null || next == projections.length) {
      current = input.next();
      next = 0;
    }
    return current == null ? null : projections[next++].apply(current);
  }
}
