package dev.glint.functions.collection;

import static dev.glint.sql.types.DataTypes.BooleanType;
import static dev.glint.sql.types.DataTypes.IntegerType;
import static dev.glint.sql.types.DataTypes.LongType;
import static java.util.Objects.requireNonNull;

import dev.glint.error.CallErrors;
import dev.glint.error.CollectionErrors;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Coalesce;
import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.execution.vector.Vector;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.types.Kind;
import java.util.List;

/** Reads sizes and single elements of arrays and maps. */
public final class Lookups extends Family {
  static final String TITLE = "Arrays and maps";

  public Lookups() {
    super(TITLE);
    declareAccess();
    declareSearches();
    scalar("size", "The number of elements or entries. With ANSI mode off it is -1 for NULL.")
        .alias("cardinality")
        .parameters("expr")
        .example("size(array(4, 5, NULL))", "3")
        .resolvedBy(
            1,
            1,
            call -> {
              Expression size =
                  size(
                      call,
                      call.kind(0) == Kind.MAP
                          ? call.argument(0)
                          : CollectionTypes.arrayOrNull(call, 0));
              boolean minusOne =
                  !call.semantics().ansi()
                      && call.semantics().flag("spark.sql.legacy.sizeOfNull", true);
              return minusOne ? new Coalesce(List.of(size, Literal.of(-1))) : size;
            });
    scalar("array_size", "The number of elements.")
        .parameters("array")
        .example("array_size(array())", "0")
        .resolvedBy(1, 1, call -> size(call, CollectionTypes.arrayOrNull(call, 0)));
  }

  private void declareAccess() {
    internal("$subscript", "`array[index]`, counted from 0, or `map[key]`.")
        .resolvedBy(
            2,
            2,
            call -> {
              if (call.type(0) instanceof MapType map) {
                return valueOfKey(call, call.argument(0), call.argument(1, map.keyType()));
              }
              if (!call.kind(1).isIntegral() && call.kind(1) != Kind.NULL) {
                throw CallErrors.mismatch(
                    "UNEXPECTED_INPUT_TYPE",
                    "The index of an array must be an integer, not " + call.type(1).sql() + ".");
              }
              return fromZero(call, call.cast(call.argument(1), LongType), call.semantics().ansi());
            });
    internal("$array_field", "The field, given by its position, of each struct of an array.")
        .resolvedBy(2, 2, Lookups::arrayField);
    scalar("get", "The element at an index counted from 0, or NULL if there is none.")
        .parameters("array", "index")
        .example("get(array('a', 'b'), 1)", "b")
        .resolvedBy(
            2,
            2,
            call -> fromZero(call, call.cast(call.argument(1, IntegerType), LongType), false));
    scalar(
            "element_at",
            "The element at a position counted from 1 or back from -1, or the value of a map's key. In ANSI mode a position outside the array is an error.")
        .parameters("collection", "key")
        .example("element_at(array('a', 'b'), -1)", "b")
        .example("element_at(map('x', 1), 'y')", "NULL")
        .resolvedBy(2, 2, call -> elementAt(call, call.semantics().ansi()));
    scalar("try_element_at", "As `element_at`, but NULL for a position outside the array.")
        .parameters("collection", "key")
        .example("try_element_at(array('a', 'b'), 3)", "NULL")
        .resolvedBy(2, 2, call -> elementAt(call, false));
  }

  private void declareSearches() {
    scalar(
            "array_contains",
            "Whether the array holds the value; NULL if it does not but holds a NULL.")
        .parameters("array", "value")
        .example("array_contains(array(1, 2), 2)", "true")
        .resolvedBy(
            2,
            2,
            call -> {
              CollectionTypes.checkNotNullType(call);
              List<Expression> arguments = arrayAndValue(call);
              CallBuilder builder = call.returning(BooleanType, arguments).infallible();
              return (CollectionTypes.containsNull(arguments.get(0))
                      ? builder.mayBeNull()
                      : builder)
                  .rowsWith(
                      ElementSearch.inFirst(
                          (array, values, row, out) -> {
                            boolean found = array.find(values[1], row) >= 0;
                            if (!found && array.hasNull()) {
                              out.appendNull();
                            } else {
                              ((FixedVector) out).appendBoolean(found);
                            }
                          }));
            });
    scalar("array_position", "The position, from 1, where the value first occurs, or 0.")
        .parameters("array", "element")
        .example("array_position(array('a', 'b', 'b'), 'b')", "2")
        .resolvedBy(
            2,
            2,
            call ->
                call.returning(LongType, arrayAndValue(call))
                    .infallible()
                    .rowsWith(
                        ElementSearch.inFirst(
                            (array, values, row, out) -> {
                              int at = array.find(values[1], row);
                              ((FixedVector) out)
                                  .appendLong(at < 0 ? 0 : at - array.elements.start + 1);
                            })));
    scalar("map_contains_key", "Whether the map has the key.")
        .parameters("map", "key")
        .example("map_contains_key(map('x', NULL), 'x')", "true")
        .resolvedBy(
            2,
            2,
            call -> {
              CollectionTypes.checkNotNullType(call);
              return call.returning(BooleanType, mapAndKey(call))
                  .infallible()
                  .rowsWith(
                      ElementSearch.inFirst(
                          (map, values, row, out) ->
                              ((FixedVector) out).appendBoolean(map.find(values[1], row) >= 0)));
            });
    scalar("array_max", "The greatest element that is not NULL; NaN is above all numbers.")
        .parameters("array")
        .example("array_max(array(3, NULL, 7))", "7")
        .resolvedBy(1, 1, call -> extreme(call, 1));
    scalar("array_min", "The least element that is not NULL.")
        .parameters("array")
        .example("array_min(array(3, NULL, 7))", "3")
        .resolvedBy(1, 1, call -> extreme(call, -1));
  }

  /** The first two arguments, an array and a value, with the value and the elements of one type. */
  static List<Expression> arrayAndValue(Invocation call) {
    DataType type =
        CollectionTypes.comparedAs(
            call, CollectionTypes.array(call, 0).elementType(), call.type(1));
    return List.of(
        CollectionTypes.withElements(call, call.argument(0), type),
        call.cast(call.argument(1), type));
  }

  private static List<Expression> mapAndKey(Invocation call) {
    DataType type =
        CollectionTypes.comparedAs(call, CollectionTypes.map(call, 0).keyType(), call.type(1));
    return List.of(
        CollectionTypes.withKeys(call, call.argument(0), type), call.cast(call.argument(1), type));
  }

  private static Expression size(Invocation call, Expression list) {
    return call.as("size")
        .returning(IntegerType, list)
        .infallible()
        .bound(
            (self, binder) -> {
              Evaluator input = binder.evaluator(self.arguments().get(0));
              FixedVector out = new FixedVector(IntegerType, binder.arena());
              return batch -> sizes(input.evaluate(batch), out);
            });
  }

  private static Vector sizes(Vector lists, FixedVector out) {
    ListVector base = (ListVector) lists.base();
    long to = out.resize(lists.size());
    for (int row = 0; row < lists.size(); row++) {
      int index = lists == base ? row : lists.index(row);
      Memory.putInt(to + 4L * row, base.length(index));
      if (base.isNull(index)) {
        out.setNull(row);
      }
    }
    return out;
  }

  private static Expression fromZero(Invocation call, Expression index, boolean strict) {
    return call.returning(CollectionTypes.array(call, 0).elementType(), call.argument(0), index)
        .mayBeNull()
        .canFail(strict)
        .rowsWith(
            ListRow.of(
                (array, values, row, out) -> {
                  long at = values[1].getLong(row);
                  if (at >= 0 && at < array.length) {
                    out.append(array.values, array.start + (int) at);
                  } else if (strict) {
                    throw CollectionErrors.indexOutOfBounds(at, array.length);
                  } else {
                    out.appendNull();
                  }
                }));
  }

  private static Expression elementAt(Invocation call, boolean strict) {
    if (call.kind(0) == Kind.MAP) {
      List<Expression> arguments = mapAndKey(call);
      return valueOfKey(call, arguments.get(0), arguments.get(1));
    }
    if (!(call.type(0) instanceof ArrayType type)) {
      throw call.unexpectedType(0, "an array or a map");
    }
    return call.returning(type.elementType(), call.argument(0), smallInteger(call, 1))
        .mayBeNull()
        .rowsWith(
            ListRow.of(
                (array, values, row, out) -> {
                  long position = values[1].getInt(row);
                  if (position == 0) {
                    throw CollectionErrors.indexOfZero();
                  } else if (Math.abs(position) <= array.length) {
                    out.append(
                        array.values,
                        (int) (position > 0 ? array.start + position - 1 : array.end() + position));
                  } else if (strict) {
                    throw CollectionErrors.elementOutOfBounds(position, array.length);
                  } else {
                    out.appendNull();
                  }
                }));
  }

  /** An argument that must be of an integer type no wider than INT. */
  static Expression smallInteger(Invocation call, int position) {
    Kind kind = call.kind(position);
    if (kind != Kind.NULL && (!kind.isIntegral() || kind == Kind.LONG)) {
      throw call.unexpectedType(position, "INT");
    }
    return call.argument(position, IntegerType);
  }

  private static Expression valueOfKey(Invocation call, Expression map, Expression key) {
    return call.returning(((MapType) map.type()).valueType(), map, key)
        .mayBeNull()
        .infallible()
        .rowsWith(
            ElementSearch.inFirst(
                (keys, values, row, out) ->
                    appendRow(keys.elements.mapValues(), keys.find(values[1], row), out)));
  }

  private static Expression extreme(Invocation call, int sign) {
    Expression argument = CollectionTypes.arrayOrNull(call, 0);
    CollectionTypes.checkOrderable(call, CollectionTypes.elementType(argument));
    return call.returning(CollectionTypes.elementType(argument), argument)
        .mayBeNull()
        .infallible()
        .rowsWith(
            ListRow.ordered(
                order ->
                    (array, values, row, out) -> {
                      int best = -1;
                      for (int i = array.start; i < array.end(); i++) {
                        if (!array.values.isNull(i)
                            && (best < 0
                                || Integer.signum(
                                        order.compareValues(array.values, i, array.values, best))
                                    == sign)) {
                          best = i;
                        }
                      }
                      appendRow(array.values, best, out);
                    }));
  }

  private static Expression arrayField(Invocation call) {
    ArrayType type = CollectionTypes.array(call, 0);
    int index = (Integer) requireNonNull(call.constant(1, IntegerType));
    StructField field = ((StructType) type.elementType()).apply(index);
    return call.returning(
            new ArrayType(field.dataType(), type.containsNull() || field.nullable()),
            call.arguments())
        .infallible()
        .rowsWith(
            ListRow.of(
                ListRow.building(
                    (array, values, row, out) -> {
                      for (int i = array.start; i < array.end(); i++) {
                        appendRow(
                            ((StructVector) array.values).field(index),
                            array.values.isNull(i) ? -1 : i,
                            out);
                      }
                    })));
  }

  /** Appends a row of a vector, or NULL for -1. */
  static void appendRow(Vector source, int row, FlatVector out) {
    if (row < 0) {
      out.appendNull();
    } else {
      out.append(source, row);
    }
  }
}
