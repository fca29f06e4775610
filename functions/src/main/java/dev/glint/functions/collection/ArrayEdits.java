package dev.glint.functions.collection;

import static dev.glint.sql.types.DataTypes.BooleanType;
import static dev.glint.sql.types.DataTypes.IntegerType;

import dev.glint.error.CollectionErrors;
import dev.glint.error.TextErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.ResultLimits;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.Vector;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.types.Kind;
import dev.glint.types.TypeCoercion;
import java.util.List;

/** Adds to, removes from and reorders the elements of an array. */
public final class ArrayEdits extends Family {
  public ArrayEdits() {
    super(Lookups.TITLE);
    declareInsertions();
    declareRemovals();
    declareOrders();
  }

  private void declareInsertions() {
    scalar("array_append", "The array with the element added at its end.")
        .parameters("array", "element")
        .example("array_append(array(1, 2), NULL)", "[1, 2, NULL]")
        .resolvedBy(2, 2, call -> insert(call, Literal.of(-1), 1, false));
    scalar("array_prepend", "The array with the element added at its start.")
        .parameters("array", "element")
        .example("array_prepend(array(1, 2), 0)", "[0, 1, 2]")
        .resolvedBy(2, 2, call -> insert(call, Literal.of(1), 1, false));
    scalar(
            "array_insert",
            "The array with the value placed at a position counted from 1 or back from -1. A gap is filled with NULLs.")
        .parameters("array", "pos", "val")
        .example("array_insert(array(1, 2), 4, 9)", "[1, 2, NULL, 9]")
        .resolvedBy(
            3,
            3,
            call ->
                insert(
                    call,
                    Lookups.smallInteger(call, 1),
                    2,
                    call.semantics().flag("spark.sql.legacy.negativeIndexInArrayInsert", false)));
  }

  private void declareRemovals() {
    scalar("array_remove", "The array without the elements that equal the value.")
        .parameters("array", "element")
        .example("array_remove(array(1, 2, NULL, 1), 1)", "[2, NULL]")
        .resolvedBy(2, 2, ArrayEdits::remove);
    scalar("array_compact", "The array without its NULLs.")
        .parameters("array")
        .example("array_compact(array(1, NULL, 2))", "[1, 2]")
        .resolvedBy(
            1,
            1,
            call -> {
              Expression argument = CollectionTypes.arrayOrNull(call, 0);
              return call.returning(
                      new ArrayType(CollectionTypes.elementType(argument), false), argument)
                  .infallible()
                  .rowsWith(
                      ListRow.of(
                          ListRow.building(
                              (array, values, row, out) -> {
                                for (int i = array.start; i < array.end(); i++) {
                                  if (!array.values.isNull(i)) {
                                    out.append(array.values, i);
                                  }
                                }
                              })));
            });
    scalar("slice", "Up to `length` elements from a position counted from 1 or back from -1.")
        .parameters("array", "start", "length")
        .example("slice(array(1, 2, 3, 4), -3, 2)", "[2, 3]")
        .resolvedBy(
            3,
            3,
            call -> {
              Expression argument = CollectionTypes.arrayOrNull(call, 0);
              return call.returning(
                      argument.type(),
                      argument,
                      call.argument(1, IntegerType),
                      call.argument(2, IntegerType))
                  .rowsWith(ListRow.of(ListRow.building(ArrayEdits::slice)));
            });
  }

  private void declareOrders() {
    scalar(
            "sort_array",
            "The array in ascending order with NULLs first, or in descending order with NULLs last.")
        .parameters("base", "ascendingOrder")
        .defaults(Literal.TRUE)
        .example("sort_array(array(2, NULL, 3), false)", "[3, 2, NULL]")
        .resolvedBy(1, 2, ArrayEdits::sort);
    internal("$reverse_array", "`reverse`, for an array.")
        .resolvedBy(
            1,
            1,
            call ->
                call.returning(call.type(0), call.argument(0))
                    .infallible()
                    .rowsWith(
                        ListRow.of(
                            ListRow.building(
                                (array, values, row, out) -> {
                                  for (int i = array.end() - 1; i >= array.start; i--) {
                                    out.append(array.values, i);
                                  }
                                }))));
  }

  private static Expression sort(Invocation call) {
    Expression array = CollectionTypes.arrayOrNull(call, 0);
    CollectionTypes.checkOrderable(call, array.type());
    if (call.kind(1) != Kind.BOOLEAN && call.kind(1) != Kind.NULL) {
      throw call.unexpectedType(1, "BOOLEAN");
    }
    boolean ascending = Boolean.TRUE.equals(call.constant(1, BooleanType));
    return call.returning(array.type(), array, call.argument(1))
        .infallible()
        .rowsWith(ElementSorter.byValue(ascending, ascending));
  }

  private static Expression remove(Invocation call) {
    List<Expression> arguments = Lookups.arrayAndValue(call);
    return call.returning(arguments.get(0).type(), arguments)
        .infallible()
        .rowsWith(
            ListRow.ordered(
                order ->
                    ListRow.building(
                        (array, values, row, out) -> {
                          for (int i = array.start; i < array.end(); i++) {
                            if (order.compare(array.values, i, values[1], row) != 0) {
                              out.append(array.values, i);
                            }
                          }
                        })));
  }

  private static void slice(Elements array, Vector[] arguments, int row, FlatVector out) {
    int start = arguments[1].getInt(row);
    int length = arguments[2].getInt(row);
    if (start == 0) {
      throw TextErrors.invalidParameter(
          "START", "slice", "counts from 1 or back from -1, and cannot start at 0.");
    }
    if (length < 0) {
      throw TextErrors.invalidParameter("LENGTH", "slice", "cannot take " + length + " elements.");
    }
    int from = start > 0 ? start - 1 : array.length + start;
    if (from >= 0 && from < array.length) {
      out.appendRange(array.values, array.start + from, Math.min(length, array.length - from));
    }
  }

  /** With {@code beforeLast}, position -1 is before the last element instead of after it. */
  private static Expression insert(
      Invocation call, Expression position, int valueAt, boolean beforeLast) {
    DataType element = CollectionTypes.array(call, 0).elementType();
    DataType type = TypeCoercion.tightest(element, call.type(valueAt), call.semantics().ansi());
    if (type == null) {
      throw CollectionTypes.differ(
          call, "ARRAY_FUNCTION_DIFF_TYPES", List.of(element, call.type(valueAt)));
    }
    Expression array = CollectionTypes.withElements(call, call.argument(0), type);
    return call.returning(
            new ArrayType(type, true), array, position, call.cast(call.argument(valueAt), type))
        .nulls(CollectionTypes.nullsIf(array.nullable() || position.nullable()))
        .canFail(valueAt == 2)
        .rowsWith(
            ListRow.of(
                (elements, values, row, out) -> {
                  if (values[0].isNull(row) || values[1].isNull(row)) {
                    out.appendNull();
                    return;
                  }
                  long place = values[1].getInt(row);
                  if (place == 0) {
                    throw CollectionErrors.indexOfZero();
                  }
                  long index =
                      place > 0 ? place - 1 : elements.length + place + (beforeLast ? 0 : 1);
                  insertAt(elements, index, values[2], row, ((ListVector) out).elements());
                  ((ListVector) out).endValue();
                }));
  }

  /** Inserts before the element at an index from 0, which may lie outside on either side. */
  private static void insertAt(Elements array, long index, Vector value, int row, FlatVector out) {
    ResultLimits.checkElements(
        "array_insert", Math.max(index, array.length - Math.min(index, 0)) + 1);
    int before = (int) Math.max(0, Math.min(index, array.length));
    out.appendRange(array.values, array.start, before);
    for (long i = array.length; i < index; i++) {
      out.appendNull();
    }
    out.append(value, row);
    for (long i = index; i < 0; i++) {
      out.appendNull();
    }
    out.appendRange(array.values, array.start + before, array.length - before);
  }
}
