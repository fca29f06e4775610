package dev.glint.execution.expression;

import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.Vector;
import dev.glint.jit.OutOfLine;

/** An expression bound to one task. */
@FunctionalInterface
public interface Evaluator {
  /**
   * A value for each row of a batch that is not empty; valid until the next call, while the batch
   * is.
   */
  Vector evaluate(Batch batch);

  /** Fills {@code into} with the value of each evaluator, and returns it. */
  @OutOfLine
  static Vector[] evaluateAll(Evaluator[] evaluators, Batch batch, Vector[] into) {
    for (int i = 0; i < evaluators.length; i++) {
      into[i] = evaluators[i].evaluate(batch);
    }
    return into;
  }
}
