package dev.glint.execution.expression;

import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Vector;
import java.util.List;

/** A test that is NULL where an argument is, written once as a selection. */
@FunctionalInterface
public interface SelectionKernel {
  /** Lists the rows that pass, ascending; rows with a NULL argument may be listed or not. */
  int select(Vector[] arguments, int size, int[] rows);

  default Selector selector(List<Expression> arguments, ExpressionBinder binder) {
    Evaluator[] inputs = binder.evaluators(arguments);
    Vector[] values = new Vector[inputs.length];
    return (batch, rows) -> {
      int count = select(Evaluator.evaluateAll(inputs, batch, values), batch.size(), rows);
      for (Vector value : values) {
        count = Rows.dropNulls(value, rows, count);
      }
      return count;
    };
  }

  default Evaluator evaluator(List<Expression> arguments, ExpressionBinder binder) {
    Evaluator[] inputs = binder.evaluators(arguments);
    Vector[] values = new Vector[inputs.length];
    SelectionToBooleans truths = new SelectionToBooleans(binder.arena());
    return batch -> {
      int size = batch.size();
      FixedVector out =
          truths.of(
              select(Evaluator.evaluateAll(inputs, batch, values), size, truths.rows(size)), size);
      for (Vector value : values) {
        if (value instanceof FlatVector flat) {
          out.addNulls(flat);
        } else if (value.mayHaveNulls()) {
          for (int row = 0; row < size; row++) {
            if (value.isNull(row)) {
              out.setNull(row);
            }
          }
        }
      }
      return out;
    };
  }
}
