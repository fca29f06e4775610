package dev.glint.execution.expression;

import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.DictionaryVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Vector;
import dev.glint.jit.OutOfLine;

/** A condition bound to one task. */
@FunctionalInterface
public interface Selector {
  /**
   * Lists, ascending, the rows for which the condition is true, and returns their number. {@code
   * rows} has room for all.
   */
  int select(Batch batch, int[] rows);

  static Selector whereTrue(Evaluator condition) {
    return (batch, rows) -> selectTrue(condition.evaluate(batch), rows);
  }

  /** Lists the rows of a boolean vector that are true. */
  @OutOfLine
  static int selectTrue(Vector truths, int[] rows) {
    int size = truths.size();
    int count = 0;
    if (truths instanceof DictionaryVector dictionary) {
      long values = ((FixedVector) dictionary.base()).address();
      int[] indices = dictionary.indices();
      for (int row = 0; row < size; row++) {
        rows[count] = row;
        count += Memory.getByte(values + indices[row]) & 1;
      }
    } else {
      long values = truths.fixed().address();
      for (int row = 0; row < size; row++) {
        rows[count] = row;
        count += Memory.getByte(values + row) & 1;
      }
    }
    return Rows.dropNulls(truths, rows, count);
  }
}
