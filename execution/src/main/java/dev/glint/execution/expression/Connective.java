package dev.glint.execution.expression;

import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Selection;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataTypes;
import java.util.List;

/** The three-valued result of AND, which a false term decides, or of OR, which a true one does. */
final class Connective implements Evaluator {
  private final Evaluator[] terms;
  private final byte deciding;
  private final Selection undecided;
  private final FixedVector out;
  private int[] open = {};

  Connective(List<Expression> terms, boolean deciding, ExpressionBinder binder) {
    this.terms = binder.evaluators(terms);
    this.deciding = deciding ? (byte) 1 : 0;
    this.undecided = new Selection(binder.arena());
    this.out = new FixedVector(DataTypes.BooleanType, binder.arena());
  }

  @Override
  public Vector evaluate(Batch batch) {
    int left = batch.size();
    long results = out.resize(left);
    open = Rows.sequence(open, 0, left);
    for (int t = 0; t < terms.length && left > 0; t++) {
      FixedVector truths = terms[t].evaluate(undecided.subset(batch, open, left)).fixed();
      left =
          truths.mayHaveNulls() || out.mayHaveNulls()
              ? applyWithNulls(truths, results)
              : apply(truths, results);
    }
    return out;
  }

  private int apply(FixedVector truths, long results) {
    long values = truths.address();
    int left = 0;
    for (int i = 0; i < truths.size(); i++) {
      int row = open[i];
      byte value = Memory.getByte(values + i);
      Memory.putByte(results + row, value);
      open[left] = row;
      left += value ^ deciding;
    }
    return left;
  }

  private int applyWithNulls(FixedVector truths, long results) {
    int left = 0;
    for (int i = 0; i < truths.size(); i++) {
      int row = open[i];
      byte value = truths.getByte(i);
      Memory.putByte(results + row, value);
      if (truths.isNull(i)) {
        out.setNull(row);
        open[left++] = row;
      } else if (value == deciding) {
        out.setValid(row);
      } else {
        open[left++] = row;
      }
    }
    return left;
  }
}
