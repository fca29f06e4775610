package dev.glint.functions.collection;

import static dev.glint.sql.types.DataTypes.BooleanType;

import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.expression.Lambda;
import dev.glint.execution.expression.LambdaEvaluator;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Gatherer;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Selection;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Folds all arrays of a batch together: one round takes the nth element of every array that is
 * still open, so that a lambda which depends on earlier elements still runs on many rows at once.
 */
final class Folds {
  private final Gatherer elements;

  /** The rows that are still open, ascending. */
  private int[] open = {};

  private int count;
  private int[] scratch = {};

  private Folds(ExpressionBinder binder) {
    this.elements = new Gatherer(binder.arena());
  }

  /** Opens the rows that are not NULL. */
  private void start(Vector lists) {
    open = Rows.sequence(open, 0, lists.size());
    scratch = Rows.ensure(scratch, lists.size());
    count = Rows.dropNulls(lists, open, lists.size());
  }

  private static int length(Vector lists, int row) {
    return ((ListVector) lists.base()).length(lists.index(row));
  }

  private Vector elementsAt(Vector lists, int position) {
    ListVector base = (ListVector) lists.base();
    for (int i = 0; i < count; i++) {
      scratch[i] = base.start(lists.index(open[i])) + position;
    }
    return elements.gather(base.elements(), scratch, count);
  }

  /**
   * {@code exists} if {@code sought} is true, and {@code forall} if it is false. No element after
   * the deciding one is evaluated, as it might raise an error.
   */
  static Evaluator search(Call call, ExpressionBinder binder, boolean sought) {
    Evaluator input = binder.evaluator(call.arguments().get(0));
    LambdaEvaluator test = binder.lambda((Lambda) call.arguments().get(1));
    Folds folds = new Folds(binder);
    FixedVector out = new FixedVector(BooleanType, binder.arena());
    return batch -> folds.search(batch, input.evaluate(batch), test, sought, out);
  }

  private Vector search(
      Batch batch, Vector lists, LambdaEvaluator test, boolean sought, FixedVector out) {
    long answers = out.resize(batch.size());
    Memory.fill(answers, batch.size(), (byte) (sought ? 0 : 1));
    for (int row = 0; lists.mayHaveNulls() && row < batch.size(); row++) {
      if (lists.isNull(row)) {
        out.setNull(row);
      }
    }
    start(lists);
    test.open(batch);
    for (int position = 0; ; position++) {
      int left = 0;
      for (int i = 0; i < count; i++) {
        open[left] = open[i];
        left += length(lists, open[i]) > position && out.getBoolean(open[i]) != sought ? 1 : 0;
      }
      count = left;
      if (count == 0) {
        return out;
      }
      Vector truths = test.apply(open, count, elementsAt(lists, position));
      for (int i = 0; i < count; i++) {
        if (truths.isNull(i)) {
          out.setNull(open[i]);
        } else if (truths.getBoolean(i) == sought) {
          out.setValid(open[i]);
          Memory.putByte(answers + open[i], (byte) (sought ? 1 : 0));
        }
      }
    }
  }

  /** {@code aggregate}, whose arguments are the array, the start, and one lambda or two. */
  static final class Reduction implements Evaluator {
    private final Evaluator input;
    private final Evaluator zero;
    private final LambdaEvaluator merge;
    private final @Nullable LambdaEvaluator finish;
    private final Folds folds;
    private final Selection selection;
    private FlatVector states;
    private FlatVector spare;
    private final FlatVector finished;
    private final FlatVector out;

    /** For each finished state its row, and for each row its finished state or -1. */
    private int[] rowOfState = {};

    private int[] stateOfRow = {};

    Reduction(Call call, ExpressionBinder binder) {
      List<Expression> arguments = call.arguments();
      DataType state = arguments.get(1).type().asNullable();
      this.input = binder.evaluator(arguments.get(0));
      this.zero = binder.evaluator(arguments.get(1));
      this.merge = binder.lambda((Lambda) arguments.get(2));
      this.finish = arguments.size() > 3 ? binder.lambda((Lambda) arguments.get(3)) : null;
      this.folds = new Folds(binder);
      this.selection = new Selection(binder.arena());
      this.states = FlatVector.of(state, binder.arena());
      this.spare = FlatVector.of(state, binder.arena());
      this.finished = FlatVector.of(state, binder.arena());
      this.out = FlatVector.of(call.type(), binder.arena());
    }

    @Override
    public Vector evaluate(Batch batch) {
      Vector lists = input.evaluate(batch);
      rowOfState = Rows.ensure(rowOfState, batch.size());
      stateOfRow = Rows.ensure(stateOfRow, batch.size());
      Arrays.fill(stateOfRow, 0, batch.size(), -1);
      finished.reset();
      folds.start(lists);
      Vector results = finished;
      if (folds.count > 0) {
        reduce(batch, lists);
        if (finish != null) {
          finish.open(batch);
          results = finish.apply(rowOfState, finished.size(), finished);
        }
      }
      out.reset();
      for (int row = 0; row < batch.size(); row++) {
        Lookups.appendRow(results, stateOfRow[row], out);
      }
      return out;
    }

    private void reduce(Batch batch, Vector lists) {
      merge.open(batch);
      Vector latest = zero.evaluate(selection.subset(batch, folds.open, folds.count));
      for (int position = 0; ; position++) {
        int left = 0;
        for (int i = 0; i < folds.count; i++) {
          int row = folds.open[i];
          if (length(lists, row) > position) {
            folds.scratch[left] = i;
            folds.open[left++] = row;
          } else {
            stateOfRow[row] = finished.size();
            rowOfState[finished.size()] = row;
            finished.append(latest, i);
          }
        }
        folds.count = left;
        if (left == 0) {
          return;
        }
        // The lambda's value may be the states themselves, or a part of them.
        spare.reset();
        spare.appendRows(latest, folds.scratch, 0, left);
        FlatVector next = spare;
        spare = states;
        states = next;
        latest = merge.apply(folds.open, left, states, folds.elementsAt(lists, position));
      }
    }
  }
}
