package dev.glint.execution.expression;

import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.jit.OutOfLine;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns each batch into one or more of computed columns, each small enough for the memory. */
public final class PiecewiseProjection
    implements PiecewiseEvaluation.Step<UnaryOperator<Batch>, Batch> {
  private final PiecewiseEvaluation<UnaryOperator<Batch>> pieces;
  private Batch input = Batch.of(0);
  private int size;
  private int taken;

  /** Computes a column from each expression. */
  @OutOfLine
  public PiecewiseProjection(List<? extends Expression> outputs, ExpressionBinder binder) {
    this(outputs, binder, inner -> new Projection(outputs, inner));
  }

  /** Applies what {@code binding} makes of the expressions, which keeps the number of rows. */
  @OutOfLine
  public PiecewiseProjection(
      List<? extends Expression> expressions,
      ExpressionBinder binder,
      Function<ExpressionBinder, UnaryOperator<Batch>> binding) {
    boolean isPure = true;
    for (Expression expression : expressions) {
      isPure &= expression.isPure();
    }
    this.pieces = new PiecewiseEvaluation<>(binder, isPure, binding);
  }

  /** The projected rows of a stream. */
  public BatchStream over(BatchStream batches) {
    return () -> next(batches);
  }

  /** Whether rows of the latest input batch are still to be given. */
  public boolean hasRowsLeft() {
    return taken < size;
  }

  /** The next projected rows, for which it takes a batch if it has no rows left. */
  public @Nullable Batch next(BatchStream batches) {
    if (!hasRowsLeft()) {
      Batch batch = batches.next();
      if (batch == null) {
        return null;
      }
      input = batch;
      size = batch.size();
      taken = 0;
    }
    Batch result = pieces.next(input, taken, this);
    taken += pieces.pieceRows();
    return result;
  }

  @Override
  public Batch run(UnaryOperator<Batch> bound, Batch piece) {
    return bound.apply(piece);
  }
}
