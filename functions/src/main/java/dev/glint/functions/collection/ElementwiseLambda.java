package dev.glint.functions.collection;

import static dev.glint.sql.types.DataTypes.IntegerType;

import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.expression.Lambda;
import dev.glint.execution.expression.LambdaEvaluator;
import dev.glint.execution.expression.Selector;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.StructVector;
import dev.glint.execution.vector.Vector;
import java.util.Arrays;

/** Applies a lambda to all elements of a batch's arrays or maps at once. */
final class ElementwiseLambda implements Evaluator {
  /** Makes the elements of the result from the lambda's values. */
  @FunctionalInterface
  interface Assembly {
    /**
     * Appends a row to {@code out} for each of {@code lists}, in which there is some element.
     *
     * @param results the lambda's value for each element
     */
    void assemble(ListVector lists, Vector results, ListVector out);
  }

  private final Evaluator input;
  private final LambdaEvaluator lambda;
  private final boolean spread;
  private final Assembly assembly;
  private final FixedVector positions;
  private final ListVector out;
  private int[] owners = {};

  /**
   * @param call its arguments are the collection and the lambda
   * @param spread whether the parameters are an element's fields, or the element and its position
   */
  ElementwiseLambda(Call call, ExpressionBinder binder, boolean spread, Assembly assembly) {
    this.input = binder.evaluator(call.arguments().get(0));
    this.lambda = binder.lambda((Lambda) call.arguments().get(1));
    this.spread = spread;
    this.assembly = assembly;
    this.positions = new FixedVector(IntegerType, binder.arena());
    this.out = new ListVector(call.type(), binder.arena());
  }

  @Override
  public Vector evaluate(Batch batch) {
    ListVector lists = (ListVector) input.evaluate(batch).flat();
    int count = lists.start(batch.size());
    out.reset();
    if (count > 0) {
      lambda.open(batch);
      assembly.assemble(
          lists,
          lambda.apply(
              lambda.readsMoreThanFirst() ? owners(lists, count) : owners,
              count,
              parameters(lists.elements())),
          out);
    }
    while (out.size() < batch.size()) {
      out.endValue();
    }
    out.addNulls(lists);
    return out;
  }

  private int[] owners(ListVector lists, int count) {
    owners = Rows.ensure(owners, count);
    long address = positions.resize(count);
    for (int row = 0; row < lists.size(); row++) {
      for (int start = lists.start(row), end = lists.start(row + 1), i = start; i < end; i++) {
        owners[i] = row;
        Memory.putInt(address + 4L * i, i - start);
      }
    }
    return owners;
  }

  private Vector[] parameters(FlatVector elements) {
    if (!spread) {
      return new Vector[] {elements, positions};
    }
    Vector[] fields = new Vector[((StructVector) elements).fieldCount()];
    Arrays.setAll(fields, ((StructVector) elements)::field);
    return fields;
  }

  /** The results take the place of the elements. */
  static void replaceElements(ListVector lists, Vector results, ListVector out) {
    out.elements().appendAll(results);
    copyBounds(lists, out);
  }

  /** The results become the values of the elements' first fields. */
  static void replaceValues(ListVector lists, Vector results, ListVector out) {
    StructVector entries = (StructVector) out.elements();
    entries.field(0).appendAll(((StructVector) lists.elements()).field(0));
    entries.field(1).appendAll(results);
    entries.endValues(results.size());
    copyBounds(lists, out);
  }

  static Assembly replacingKeys(MapBuilder map) {
    return (lists, results, out) -> {
      FlatVector values = ((StructVector) lists.elements()).field(1);
      for (int row = 0; row < lists.size(); row++) {
        map.start(lists.length(row));
        for (int i = lists.start(row); i < lists.start(row + 1); i++) {
          map.put(results, i, values, i);
        }
        map.finish(out);
      }
    };
  }

  private static void copyBounds(ListVector lists, ListVector out) {
    for (int row = 1; row <= lists.size(); row++) {
      out.endValue(lists.start(row));
    }
  }

  /** Keeps the elements whose result is true. */
  static final class Filtering implements Assembly {
    private int[] kept = {};

    @Override
    public void assemble(ListVector lists, Vector results, ListVector out) {
      kept = Rows.ensure(kept, results.size());
      int count = Selector.selectTrue(results, kept);
      out.elements().appendRows(lists.elements(), kept, 0, count);
      for (int row = 1, end = 0; row <= lists.size(); row++) {
        while (end < count && kept[end] < lists.start(row)) {
          end++;
        }
        out.endValue(end);
      }
    }
  }
}
