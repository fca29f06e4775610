package dev.glint.functions.collection;

import dev.glint.core.task.Cancellation;
import dev.glint.error.CollectionErrors;
import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.expression.Lambda;
import dev.glint.execution.expression.LambdaEvaluator;
import dev.glint.execution.expression.Loops;
import dev.glint.execution.vector.ConstantVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Vector;
import java.util.function.IntBinaryOperator;

/** A stable merge sort of the elements of one array at a time. */
final class ElementSorter {
  private int[] rows = {};
  private int[] spare = {};

  /** Appends the elements to {@code out} in the order that {@code comparator} gives their rows. */
  void sort(Elements elements, IntBinaryOperator comparator, FlatVector out) {
    rows = Rows.sequence(rows, elements.start, elements.length);
    spare = Rows.ensure(spare, elements.length);
    sort(0, elements.length, comparator);
    out.appendRows(elements.values, rows, 0, elements.length);
  }

  private void sort(int from, int to, IntBinaryOperator comparator) {
    if (to - from < 2) {
      return;
    }
    Cancellation.checkCaller();
    int middle = (from + to) >>> 1;
    sort(from, middle, comparator);
    sort(middle, to, comparator);
    System.arraycopy(rows, from, spare, from, middle - from);
    for (int left = from, right = middle, next = from; left < middle; next++) {
      boolean rightFirst = right < to && comparator.applyAsInt(rows[right], spare[left]) < 0;
      rows[next] = rightFirst ? rows[right++] : spare[left++];
    }
  }

  static Loops.RowFunctionFactory byValue(boolean ascending, boolean nullsFirst) {
    return ListRow.ordered(
        order -> {
          ElementSorter sorter = new ElementSorter();
          return ListRow.building(
              (array, arguments, row, out) ->
                  sorter.sort(
                      array,
                      (a, b) -> {
                        FlatVector values = array.values;
                        if (values.isNull(a) || values.isNull(b)) {
                          return Boolean.compare(values.isNull(a), values.isNull(b))
                              * (nullsFirst ? -1 : 1);
                        }
                        return ascending
                            ? order.compareValues(values, a, values, b)
                            : order.compareValues(values, b, values, a);
                      },
                      out));
        });
  }

  /** The evaluator of a call whose arguments are an array and a lambda that compares elements. */
  static Evaluator byLambda(Call call, ExpressionBinder binder) {
    Evaluator input = binder.evaluator(call.arguments().get(0));
    LambdaEvaluator comparator = binder.lambda((Lambda) call.arguments().get(1));
    ListVector out = new ListVector(call.type(), binder.arena());
    ConstantVector left = new ConstantVector(out.elements().type(), null, binder.arena()).resize(1);
    ConstantVector right =
        new ConstantVector(out.elements().type(), null, binder.arena()).resize(1);
    ElementSorter sorter = new ElementSorter();
    Elements array = new Elements();
    return batch -> {
      FlatVector arrays = input.evaluate(batch).flat();
      comparator.open(batch);
      int[] row = {0};
      IntBinaryOperator compare =
          (a, b) -> {
            Vector order =
                comparator.apply(row, 1, left.set(array.values, a), right.set(array.values, b));
            if (order.isNull(0)) {
              throw CollectionErrors.comparatorReturnsNull();
            }
            return order.getInt(0);
          };
      out.reset();
      for (; row[0] < batch.size(); row[0]++) {
        sorter.sort(array.of(arrays, row[0]), compare, out.elements());
        out.endValue();
      }
      out.addNulls(arrays);
      return out;
    };
  }
}
