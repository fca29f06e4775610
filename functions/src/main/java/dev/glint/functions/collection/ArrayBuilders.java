package dev.glint.functions.collection;

import static dev.glint.functions.declare.Declaration.ANY;
import static dev.glint.sql.types.DataTypes.IntegerType;
import static dev.glint.sql.types.DataTypes.NullType;

import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ResultLimits;
import dev.glint.execution.expression.ScalarFunction;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.execution.vector.Vector;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.StructType;
import java.util.ArrayList;
import java.util.List;

/** Makes arrays from values and from other arrays. */
public final class ArrayBuilders extends Family {
  public ArrayBuilders() {
    super(Lookups.TITLE);
    scalar("array", "An array of the values, in the type that holds them all.")
        .parameters("value")
        .example("array(1, 2.5)", "[1.0, 2.5]")
        .resolvedBy(0, ANY, call -> of(CollectionTypes.unify(call, call.arguments())));
    internal("$concat_arrays", "`concat`, for arrays.")
        .resolvedBy(1, ANY, call -> concat(call.as("concat")));
    scalar("array_repeat", "An array that holds the element `count` times.")
        .parameters("element", "count")
        .example("array_repeat('a', 3)", "[a, a, a]")
        .resolvedBy(2, 2, ArrayBuilders::repeat);
    scalar(
            "flatten",
            "The elements of an array's arrays, one after another; NULL if one of those is NULL.")
        .parameters("arrayOfArrays")
        .example("flatten(array(array(1), array(2, 3)))", "[1, 2, 3]")
        .resolvedBy(1, 1, ArrayBuilders::flatten);
    scalar(
            "arrays_zip",
            "An array of structs, the nth of which holds the nth element of each array, or NULL past its end.")
        .parameters("array")
        .example("arrays_zip(array(1, 2), array('a'))", "[{1, a}, {2, NULL}]")
        .resolvedBy(0, ANY, ArrayBuilders::zip);
    scalar(
            "sequence",
            "The integers, dates or timestamps from `start` to `stop`. The step is 1 or one day, up or down, unless given.")
        .parameters("start", "stop", "step")
        .example("sequence(7, 1, -3)", "[7, 4, 1]")
        .example(
            "sequence(DATE '2024-01-31', DATE '2024-03-31', INTERVAL 1 MONTH)",
            "[2024-01-31, 2024-02-29, 2024-03-31]")
        .resolvedBy(2, 3, Sequences::resolve);
  }

  /** An array of values that have one type. */
  private static Expression of(List<Expression> values) {
    ArrayType type =
        new ArrayType(
            values.isEmpty() ? NullType : values.get(0).type(), Expression.anyNullable(values));
    return new CallBuilder("array", "", type, values)
        .nulls(ScalarFunction.Nulls.NEVER)
        .infallible()
        .rows(
            (arguments, row, out) -> {
              ListVector lists = (ListVector) out;
              for (Vector argument : arguments) {
                lists.elements().append(argument, row);
              }
              lists.endValue();
            });
  }

  private static Expression concat(Invocation call) {
    for (int i = 0; i < call.count(); i++) {
      CollectionTypes.array(call, i);
    }
    List<Expression> arrays = CollectionTypes.unify(call, call.arguments());
    return call.as("concat_arrays")
        .returning(arrays.get(0).type(), arrays)
        .infallible()
        .rowsWith(
            ListRow.of(
                ListRow.building(
                    (array, arguments, row, out) -> {
                      for (Vector argument : arguments) {
                        array.of(argument, row).appendTo(out);
                      }
                    })));
  }

  private static Expression repeat(Invocation call) {
    Expression element = call.argument(0);
    Expression count = call.argument(1, IntegerType);
    return call.returning(new ArrayType(element.type(), element.nullable()), element, count)
        .nulls(CollectionTypes.nullsIf(count.nullable()))
        .rows(
            (arguments, row, out) -> {
              if (arguments[1].isNull(row)) {
                out.appendNull();
                return;
              }
              int times = arguments[1].getInt(row);
              ResultLimits.checkElements("array_repeat", times);
              for (int i = 0; i < times; i++) {
                ((ListVector) out).elements().append(arguments[0], row);
              }
              ((ListVector) out).endValue();
            });
  }

  private static Expression flatten(Invocation call) {
    if (!(call.type(0) instanceof ArrayType outer
        && outer.elementType() instanceof ArrayType inner)) {
      throw call.unexpectedType(0, "an array of arrays");
    }
    CallBuilder builder = call.returning(inner, call.argument(0)).infallible();
    return (outer.containsNull() ? builder.mayBeNull() : builder)
        .rowsWith(
            ListRow.of(
                (arrays, arguments, row, out) -> {
                  if (arrays.hasNull()) {
                    out.appendNull();
                    return;
                  }
                  ListVector source = (ListVector) arrays.values;
                  int first = source.start(arrays.start);
                  int count = source.start(arrays.end()) - first;
                  ResultLimits.checkElements("flatten", count);
                  ((ListVector) out).elements().appendRange(source.elements(), first, count);
                  ((ListVector) out).endValue();
                }));
  }

  private static Expression zip(Invocation call) {
    List<Expression> arrays = new ArrayList<>();
    StructType entry = new StructType();
    for (int i = 0; i < call.count(); i++) {
      arrays.add(CollectionTypes.arrayOrNull(call, i));
      entry =
          entry.add(
              call.columnName(i, Integer.toString(i)), CollectionTypes.elementType(arrays.get(i)));
    }
    return call.returning(new ArrayType(entry, false), arrays)
        .infallible()
        .rowsWith(
            (self, binder) -> {
              Elements array = new Elements();
              return (arguments, row, out) -> {
                StructVector structs = (StructVector) ((ListVector) out).elements();
                int longest = 0;
                for (Vector argument : arguments) {
                  longest = Math.max(longest, array.of(argument, row).length);
                }
                for (int i = 0; i < arguments.length; i++) {
                  array.of(arguments[i], row);
                  for (int position = 0; position < longest; position++) {
                    array.appendOrNull(position, structs.field(i));
                  }
                }
                structs.endValues(longest);
                ((ListVector) out).endValue();
              };
            });
  }
}
