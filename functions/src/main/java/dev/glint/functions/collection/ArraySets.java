package dev.glint.functions.collection;

import static dev.glint.sql.types.DataTypes.BooleanType;

import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Loops;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.Vector;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import java.util.List;

/** Treats arrays as sets. Results keep the order in which elements first occur. */
public final class ArraySets extends Family {
  public ArraySets() {
    super(Lookups.TITLE);
    scalar("array_distinct", "The array without repeated elements.")
        .parameters("array")
        .example("array_distinct(array(2, NULL, 2, 1, NULL))", "[2, NULL, 1]")
        .resolvedBy(
            1,
            1,
            call -> {
              Expression array = CollectionTypes.arrayOrNull(call, 0);
              CollectionTypes.checkOrderable(call, array.type());
              return union(call, List.of(array));
            });
    scalar("array_union", "The distinct elements of both arrays.")
        .parameters("array1", "array2")
        .example("array_union(array(1, 2), array(2, 3))", "[1, 2, 3]")
        .resolvedBy(2, 2, call -> union(call, pair(call)));
    scalar("array_intersect", "The distinct elements of the first array that the second holds too.")
        .parameters("array1", "array2")
        .example("array_intersect(array(1, 2, 2), array(2, 3))", "[2]")
        .resolvedBy(2, 2, call -> select(call, true));
    scalar("array_except", "The distinct elements of the first array that the second lacks.")
        .parameters("array1", "array2")
        .example("array_except(array(1, 1, 2), array(2, 3))", "[1]")
        .resolvedBy(2, 2, call -> select(call, false));
    scalar(
            "arrays_overlap",
            "Whether the arrays share an element; NULL if they do not, neither is empty, and one holds a NULL.")
        .parameters("array1", "array2")
        .example("arrays_overlap(array(1, 2), array(2, 3))", "true")
        .resolvedBy(2, 2, ArraySets::overlap);
  }

  private static List<Expression> pair(Invocation call) {
    DataType type =
        CollectionTypes.comparedAs(
            call,
            CollectionTypes.array(call, 0).elementType(),
            CollectionTypes.array(call, 1).elementType());
    return call.arguments().stream()
        .map(array -> CollectionTypes.withElements(call, array, type))
        .toList();
  }

  private static Expression union(Invocation call, List<Expression> arrays) {
    DataType element = CollectionTypes.elementType(arrays.get(0));
    return call.returning(
            new ArrayType(element, arrays.stream().anyMatch(CollectionTypes::containsNull)), arrays)
        .infallible()
        .rowsWith(
            (self, binder) -> {
              ElementSet set = new ElementSet(element, binder.arena());
              return ListRow.building(
                      (array, arguments, row, out) -> {
                        int capacity = 0;
                        for (Vector argument : arguments) {
                          capacity += array.of(argument, row).length;
                        }
                        set.reset(capacity);
                        for (Vector argument : arguments) {
                          set.addAll(array.of(argument, row));
                        }
                        out.appendAll(set.members());
                      })
                  .forTask();
            });
  }

  private static Expression select(Invocation call, boolean shared) {
    List<Expression> arrays = pair(call);
    DataType element = CollectionTypes.elementType(arrays.get(0));
    boolean nulls =
        CollectionTypes.containsNull(arrays.get(0))
            && (!shared || CollectionTypes.containsNull(arrays.get(1)));
    return call.returning(new ArrayType(element, nulls), arrays)
        .infallible()
        .rowsWith(
            (self, binder) -> {
              Elements first = new Elements();
              ElementSet kept = new ElementSet(element, binder.arena());
              return new ElementSearch(self, 1, binder.arena())
                  .doing(
                      (others, arguments, row, out) -> {
                        kept.reset(first.of(arguments[0], row).length);
                        for (int i = first.start; i < first.end(); i++) {
                          if ((first.values.isNull(i)
                                  ? others.hasNull()
                                  : others.find(first.values, i) >= 0)
                              == shared) {
                            kept.add(first.values, i);
                          }
                        }
                        ((ListVector) out).elements().appendAll(kept.members());
                        ((ListVector) out).endValue();
                      });
            });
  }

  private static Expression overlap(Invocation call) {
    List<Expression> arrays = pair(call);
    CallBuilder builder = call.returning(BooleanType, arrays).infallible();
    return (arrays.stream().anyMatch(CollectionTypes::containsNull) ? builder.mayBeNull() : builder)
        .rowsWith((self, binder) -> new Overlap(self, binder.arena()));
  }

  /** Looks for the shorter array's elements in the longer. */
  private static final class Overlap implements Loops.RowFunction {
    private final ElementSearch first;
    private final ElementSearch second;

    Overlap(Call call, Arena arena) {
      this.first = new ElementSearch(call, 0, arena);
      this.second = new ElementSearch(call, 1, arena);
    }

    @Override
    public void startBatch(Vector[] arguments) {
      first.start(arguments);
      second.start(arguments);
    }

    @Override
    public void apply(Vector[] arguments, int row, FlatVector out) {
      boolean firstIsLonger =
          first.at(arguments, row).elements.length > second.at(arguments, row).elements.length;
      ElementSearch longer = firstIsLonger ? first : second;
      Elements shorter = (firstIsLonger ? second : first).elements;
      boolean found = false;
      for (int i = shorter.start; i < shorter.end() && !found; i++) {
        found = !shorter.values.isNull(i) && longer.find(shorter.values, i) >= 0;
      }
      if (!found && shorter.length > 0 && (shorter.hasNull() || longer.hasNull())) {
        out.appendNull();
      } else {
        ((FixedVector) out).appendBoolean(found);
      }
    }
  }
}
