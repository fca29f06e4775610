package dev.glint.execution.expression;

import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Selection;
import dev.glint.execution.vector.Vector;
import dev.glint.jit.OutOfLine;
import dev.glint.sql.types.DataTypes;
import java.util.Arrays;
import java.util.List;

/** The three-valued result of AND, which a false term decides, or of OR, which a true one does. */
final class Connective implements Evaluator {
  private final Evaluator[] terms;
  private final byte deciding;
  private final Selection undecided;
  private final FixedVector out;
  private int[] open = {};

  /** A bit for each row for which some term is NULL. */
  private long[] unknown = {};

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
    int words = (left + 63) >>> 6;
    unknown = Rows.ensure(unknown, words);
    Arrays.fill(unknown, 0, words, 0);
    for (int t = 0; t < terms.length && left > 0; t++) {
      FixedVector truths = terms[t].evaluate(undecided.subset(batch, open, left)).fixed();
      left = truths.mayHaveNulls() ? applyWithNulls(truths, results) : apply(truths, results);
    }
    for (int word = 0; word < words; word++) {
      for (long bits = unknown[word]; bits != 0; bits &= bits - 1) {
        int row = 64 * word + Long.numberOfTrailingZeros(bits);
        if (Memory.getByte(results + row) != deciding) {
          out.setNull(row);
        }
      }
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

  /** A NULL decides nothing. It shows in the result only if no later term does either. */
  @OutOfLine
  private int applyWithNulls(FixedVector truths, long results) {
    int size = truths.size();
    noteUnknown(truths, size);
    long values = truths.address();
    int neutral = deciding ^ 1;
    int left = 0;
    for (int i = 0; i < size; i++) {
      int row = open[i];
      int decides = (Memory.getByte(values + i) ^ neutral) & truths.validBit(i);
      Memory.putByte(results + row, (byte) (decides ^ neutral));
      open[left] = row;
      left += decides ^ 1;
    }
    return left;
  }

  private void noteUnknown(FixedVector truths, int size) {

    for (int first = 0; first < size; first += 64) {
      long nulls = ~truths.validBits(first) & -1L >>> -Math.min(64, size - first);
      for (; nulls != 0; nulls &= nulls - 1) {
        int row = open[first + Long.numberOfTrailingZeros(nulls)];
        unknown[row >>> 6] |= 1L << row;
      }
    }
  }
}
