package dev.glint.functions.collection;

import static dev.glint.functions.declare.Declaration.ANY;
import static dev.glint.sql.types.DataTypes.NullType;
import static dev.glint.sql.types.DataTypes.StringType;

import dev.glint.error.CollectionErrors;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ScalarFunction;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.execution.vector.Vector;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/** Builds maps, and takes them apart. */
public final class Maps extends Family {
  /** Puts the entries of one row. */
  @FunctionalInterface
  private interface Filling extends Serializable {
    /** Returns false if the result is NULL. {@code view} is free for use. */
    boolean fill(MapBuilder map, Elements view, Vector[] arguments, int row);
  }

  public Maps() {
    super(Lookups.TITLE);
    scalar("map", "A map from keys, each followed by its value.")
        .parameters("key", "value")
        .example("map('x', 1, 'y', 2)", "{x -> 1, y -> 2}")
        .resolvedBy(0, ANY, Maps::ofPairs);
    scalar("map_from_arrays", "A map from an array of keys and an array of as many values.")
        .parameters("keys", "values")
        .example("map_from_arrays(array('x', 'y'), array(1, 2))", "{x -> 1, y -> 2}")
        .resolvedBy(2, 2, Maps::fromArrays);
    scalar("map_from_entries", "A map from an array of structs of a key and a value.")
        .parameters("arrayOfEntries")
        .example("map_from_entries(array(('x', 1), ('y', 2)))", "{x -> 1, y -> 2}")
        .resolvedBy(1, 1, Maps::fromEntries);
    scalar("map_concat", "The entries of all the maps.")
        .parameters("map")
        .example("map_concat(map('x', 1), map('y', 2))", "{x -> 1, y -> 2}")
        .resolvedBy(0, ANY, Maps::concat);
    scalar("map_keys", "The keys, as an array.")
        .parameters("map")
        .example("map_keys(map('x', 1, 'y', 2))", "[x, y]")
        .resolvedBy(1, 1, call -> side(call, 0));
    scalar("map_values", "The values, as an array.")
        .parameters("map")
        .example("map_values(map('x', 1, 'y', 2))", "[1, 2]")
        .resolvedBy(1, 1, call -> side(call, 1));
    scalar("map_entries", "The entries, as an array of structs of `key` and `value`.")
        .parameters("map")
        .example("map_entries(map('x', 1))", "[{x, 1}]")
        .resolvedBy(
            1,
            1,
            call ->
                call.returning(
                        new ArrayType(
                            CollectionTypes.elementType(CollectionTypes.mapOrNull(call, 0)), false),
                        CollectionTypes.mapOrNull(call, 0))
                    .infallible()
                    .rowsWith(
                        ListRow.of(
                            ListRow.building(
                                (entries, values, row, out) -> entries.appendTo(out)))));
  }

  private static Expression build(Invocation call, CallBuilder builder, Filling filling) {
    Semantics semantics = call.semantics();
    return builder.rowsWith(
        (self, binder) -> {
          MapBuilder map = new MapBuilder(self.type(), semantics, binder.arena());
          Elements view = new Elements();
          return (arguments, row, out) -> {
            if (filling.fill(map, view, arguments, row)) {
              map.finish(out);
            } else {
              out.appendNull();
            }
          };
        });
  }

  private static Expression ofPairs(Invocation call) {
    if (call.count() % 2 != 0) {
      throw CollectionErrors.wrongArgumentCount(
          call.name(), "pairs of a key and a value", call.count());
    }
    int count = call.count() / 2;
    List<Expression> keys =
        CollectionTypes.unify(
            call, IntStream.range(0, count).mapToObj(i -> call.argument(2 * i)).toList());
    List<Expression> values =
        CollectionTypes.unify(
            call, IntStream.range(0, count).mapToObj(i -> call.argument(2 * i + 1)).toList());
    MapType type =
        count == 0
            ? new MapType(NullType, NullType, false)
            : CollectionTypes.mapOf(
                keys.get(0).type(), values.get(0).type(), Expression.anyNullable(values));
    List<Expression> pairs =
        IntStream.range(0, call.count())
            .mapToObj(i -> (i % 2 == 0 ? keys : values).get(i / 2))
            .toList();
    return build(
        call,
        call.returning(type, pairs).nulls(ScalarFunction.Nulls.NEVER),
        (map, view, arguments, row) -> {
          map.start(count);
          for (int i = 0; i < arguments.length; i += 2) {
            map.put(arguments[i], row, arguments[i + 1], row);
          }
          return true;
        });
  }

  private static Expression fromArrays(Invocation call) {
    Expression keyArray = CollectionTypes.arrayOrNull(call, 0);
    Expression values = CollectionTypes.arrayOrNull(call, 1);
    MapType type =
        CollectionTypes.mapOf(
            CollectionTypes.elementType(keyArray),
            CollectionTypes.elementType(values),
            CollectionTypes.containsNull(values));
    return build(
        call,
        call.returning(type, keyArray, values),
        (map, view, arguments, row) -> {
          FlatVector keys = view.of(arguments[0], row).values;
          int firstKey = view.start;
          int count = view.length;
          if (view.of(arguments[1], row).length != count) {
            throw CollectionErrors.keysAndValuesDiffer(count, view.length);
          }
          map.start(count);
          for (int i = 0; i < count; i++) {
            map.put(keys, firstKey + i, view.values, view.start + i);
          }
          return true;
        });
  }

  private static Expression fromEntries(Invocation call) {
    if (!(call.type(0) instanceof ArrayType array
        && array.elementType() instanceof StructType entry
        && entry.size() == 2)) {
      throw call.unexpectedType(0, "an array of structs of two fields");
    }
    CallBuilder builder =
        call.returning(
            CollectionTypes.mapOf(
                entry.apply(0).dataType(), entry.apply(1).dataType(), entry.apply(1).nullable()),
            call.argument(0));
    return build(
        call,
        array.containsNull() ? builder.mayBeNull() : builder,
        (map, view, arguments, row) -> {
          if (view.of(arguments[0], row).hasNull()) {
            return false;
          }
          map.start(view.length);
          map.putAll(view);
          return true;
        });
  }

  private static Expression concat(Invocation call) {
    for (int i = 0; i < call.count(); i++) {
      CollectionTypes.map(call, i);
    }
    List<Expression> maps = CollectionTypes.unify(call, call.arguments());
    DataType type = maps.isEmpty() ? new MapType(StringType, StringType, true) : maps.get(0).type();
    return build(
        call,
        call.returning(type, maps),
        (map, view, arguments, row) -> {
          int capacity = 0;
          for (Vector argument : arguments) {
            capacity += view.of(argument, row).length;
          }
          map.start(capacity);
          for (Vector argument : arguments) {
            map.putAll(view.of(argument, row));
          }
          return true;
        });
  }

  private static Expression side(Invocation call, int field) {
    Expression map = CollectionTypes.mapOrNull(call, 0);
    StructType entry = (StructType) CollectionTypes.elementType(map);
    return call.returning(new ArrayType(entry.apply(field).dataType(), true), map)
        .infallible()
        .rowsWith(
            ListRow.of(
                ListRow.building(
                    (entries, values, row, out) ->
                        out.appendRange(
                            ((StructVector) entries.values).field(field),
                            entries.start,
                            entries.length))));
  }
}
