package dev.glint.execution.expression;

import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.Selection;
import dev.glint.execution.vector.Vector;
import java.util.List;

/**
 * Evaluates a {@link Lambda} on many elements at once, each of which belongs to a row of a batch.
 * The long values that it captures from that row are pointed at, not copied.
 */
public final class LambdaEvaluator {
  private final Evaluator body;
  private final int arity;
  private final Selection captured;

  LambdaEvaluator(Lambda lambda, ExpressionBinder binder) {
    List<Integer> ids = lambda.parameters().stream().map(LambdaVariable::id).toList();
    int count = ids.size();
    // The body reads a batch of the parameters followed by the enclosing batch's columns.
    Expression positional =
        lambda
            .body()
            .transformUp(
                node -> {
                  if (node instanceof LambdaVariable variable && ids.contains(variable.id())) {
                    return new ColumnRef(
                        ids.indexOf(variable.id()), variable.type(), variable.nullable());
                  }
                  return node instanceof ColumnRef column
                      ? column.at(column.index() + count)
                      : node;
                });
    this.body = new PiecewiseEvaluator(positional, binder);
    this.arity = count;
    this.captured = new Selection(binder.arena());
  }

  /**
   * The body's value for {@code count} elements, at least one; valid until the next call.
   *
   * @param rows the row of {@code batch} that each element belongs to
   * @param arguments a vector of {@code count} values for each parameter; extra ones are ignored
   */
  public Vector apply(Batch batch, int[] rows, int count, Vector... arguments) {
    Batch outer = captured.of(batch, rows, count);
    return body.evaluate(
        new Batch() {
          @Override
          public int size() {
            return count;
          }

          @Override
          public int width() {
            return arity + outer.width();
          }

          @Override
          public Vector column(int index) {
            return index < arity ? arguments[index] : outer.column(index - arity);
          }
        });
  }
}
