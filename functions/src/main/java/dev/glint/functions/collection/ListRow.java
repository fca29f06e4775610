package dev.glint.functions.collection;

import dev.glint.execution.expression.Loops;
import dev.glint.execution.type.TypeOperators;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.Vector;
import dev.glint.execution.vector.VectorOrder;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.MapType;
import java.io.Serializable;

/** Body on one row whose first argument is an array or a map. */
@FunctionalInterface
interface ListRow extends Serializable {
  /** Appends exactly one value to {@code out}. */
  void apply(Elements first, Vector[] arguments, int row, FlatVector out);

  /** Body whose result is an array or a map, which is ended after it. */
  @FunctionalInterface
  interface Building extends Serializable {
    /** Appends the elements of one value to {@code elements}. */
    void apply(Elements first, Vector[] arguments, int row, FlatVector elements);
  }

  /** Makes the work for one task, given the order of the first argument's elements or keys. */
  @FunctionalInterface
  interface Ordered extends Serializable {
    ListRow with(VectorOrder order);
  }

  static Loops.RowFunctionFactory of(ListRow work) {
    return (call, binder) -> work.forTask();
  }

  static Loops.RowFunctionFactory ordered(Ordered factory) {
    return (call, binder) -> {
      DataType type = call.arguments().get(0).type();
      DataType compared =
          type instanceof MapType map ? map.keyType() : ListVector.elementType(type);
      return factory.with(TypeOperators.of(compared).order()).forTask();
    };
  }

  static ListRow building(Building work) {
    return (first, arguments, row, out) -> {
      work.apply(first, arguments, row, ((ListVector) out).elements());
      ((ListVector) out).endValue();
    };
  }

  default Loops.RowFunction forTask() {
    Elements first = new Elements();
    return (arguments, row, out) -> apply(first.of(arguments[0], row), arguments, row, out);
  }
}
