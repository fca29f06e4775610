package dev.glint.functions.collection;

import static dev.glint.sql.types.DataTypes.BooleanType;
import static dev.glint.sql.types.DataTypes.IntegerType;

import dev.glint.error.CallErrors;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Lambda;
import dev.glint.execution.expression.LambdaVariable;
import dev.glint.execution.expression.ScalarFunction;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructType;
import dev.glint.types.Kind;
import dev.glint.types.Semantics;
import dev.glint.types.TypeCoercion;
import java.util.ArrayList;
import java.util.List;

/** The functions that take a lambda. */
public final class HigherOrder extends Family {
  private static final String VARIABLE = "namedlambdavariable()";

  public HigherOrder() {
    super("Functions with lambdas");
    declareOnArrays();
    declareFolds();
    declareOnMaps();
  }

  private void declareOnArrays() {
    scalar(
            "transform",
            "The lambda's value for each element. A second parameter is the index from 0.")
        .parameters("argument", "function")
        .example("transform(array(10, 20), (x, i) -> x + i)", "[10, 21]")
        .resolvedBy(
            2, 2, call -> replaceElements(call, call.argument(0), onElements(call, true), false));
    scalar(
            "filter",
            "The elements for which the lambda is true. A second parameter is the index from 0.")
        .parameters("argument", "function")
        .example("filter(array(1, 2, 3), x -> x <> 2)", "[1, 3]")
        .resolvedBy(2, 2, call -> filter(call, onElements(call, true), false));
    scalar(
            "zip_with",
            "The lambda's value for each pair of elements; the shorter array is padded with NULLs.")
        .parameters("left", "right", "function")
        .example("zip_with(array(1, 2), array(10), (a, b) -> a + b)", "[11, NULL]")
        .resolvedBy(
            3,
            3,
            call -> {
              Lambda lambda =
                  call.lambda(
                      2,
                      2,
                      CollectionTypes.array(call, 0).elementType(),
                      CollectionTypes.array(call, 1).elementType());
              return replaceElements(
                  call,
                  call.invoke("arrays_zip", call.argument(0), call.argument(1)),
                  lambda,
                  true);
            });
    scalar(
            "array_sort",
            "The array in ascending order with NULLs last, or ordered by a lambda that gives a negative number, 0 or a positive number for two elements.")
        .parameters("argument", "function")
        .example(
            "array_sort(array('ccc', 'a', 'bb'), (a, b) -> length(b) - length(a))", "[ccc, bb, a]")
        .named(
            (function, names) ->
                nameWithDefault(
                    function,
                    names,
                    2,
                    "lambdafunction((IF(((# IS NULL) AND (# IS NULL)), 0, (IF((# IS NULL), 1, (IF((# IS NULL), -1, (IF((# < #), -1, (IF((# > #), 1, 0)))))))))), #, #)"))
        .resolvedBy(1, 2, HigherOrder::sort);
  }

  private void declareFolds() {
    scalar(
            "exists",
            "Whether the lambda is true for some element; NULL if not, but it is NULL for one.")
        .parameters("argument", "function")
        .example("exists(array(1, 2), x -> x > 1)", "true")
        .resolvedBy(2, 2, call -> search(call, true));
    scalar(
            "forall",
            "Whether the lambda is true for all elements; NULL if it is false for none but NULL for one.")
        .parameters("argument", "function")
        .example("forall(array(1, 2), x -> x > 1)", "false")
        .resolvedBy(2, 2, call -> search(call, false));
    scalar(
            "aggregate",
            "Folds the elements into a state that starts as `zero`, and gives `finish` of the last state.")
        .alias("reduce")
        .parameters("argument", "zero", "merge", "finish")
        .example("aggregate(array(1, 2, 3), 0, (sum, x) -> sum + x, sum -> -sum)", "-6")
        .named((function, names) -> nameWithDefault(function, names, 4, "lambdafunction(#, #)"))
        .resolvedBy(3, 4, HigherOrder::aggregate);
  }

  private void declareOnMaps() {
    scalar("map_filter", "The entries for whose key and value the lambda is true.")
        .parameters("argument", "function")
        .example("map_filter(map('x', 1, 'y', 2), (k, v) -> v > 1)", "{y -> 2}")
        .resolvedBy(2, 2, call -> filter(call, onEntries(call), true));
    scalar(
            "transform_keys",
            "The map with each key replaced by the lambda's value for the key and value.")
        .parameters("argument", "function")
        .example("transform_keys(map('x', 1), (k, v) -> upper(k))", "{X -> 1}")
        .resolvedBy(
            2,
            2,
            call -> {
              Lambda lambda = onEntries(call);
              MapType map = CollectionTypes.map(call, 0);
              Semantics semantics = call.semantics();
              return over(
                      call,
                      CollectionTypes.mapOf(
                          lambda.type(), map.valueType(), map.valueContainsNull()),
                      call.argument(0),
                      lambda)
                  .canFail(true)
                  .bound(
                      (self, binder) ->
                          new ElementwiseLambda(
                              self,
                              binder,
                              true,
                              ElementwiseLambda.replacingKeys(
                                  new MapBuilder(self.type(), semantics, binder.arena()))));
            });
    scalar(
            "transform_values",
            "The map with each value replaced by the lambda's value for the key and value.")
        .parameters("argument", "function")
        .example("transform_values(map('x', 1), (k, v) -> v + 1)", "{x -> 2}")
        .resolvedBy(2, 2, call -> replaceValues(call, call.argument(0), onEntries(call)));
    scalar(
            "map_zip_with",
            "A map from each key of either map to the lambda's value for the key and its two values.")
        .parameters("left", "right", "function")
        .example(
            "map_zip_with(map('x', 1), map('x', 2, 'y', 3), (k, a, b) -> a + b)",
            "{x -> 3, y -> NULL}")
        .resolvedBy(3, 3, HigherOrder::zipMaps);
  }

  private static String nameWithDefault(
      String function, List<String> names, int count, String lambda) {
    List<String> all = new ArrayList<>(names);
    if (all.size() < count) {
      all.add(lambda.replace("#", VARIABLE));
    }
    return Declaration.callText(function, all);
  }

  private static Lambda onElements(Invocation call, boolean withIndex) {
    ArrayType array = CollectionTypes.array(call, 0);
    Lambda lambda =
        withIndex
            ? call.lambda(1, 1, array.elementType(), IntegerType)
            : call.lambda(1, 1, array.elementType());
    return withNullability(lambda, array.containsNull(), false);
  }

  private static Lambda onEntries(Invocation call) {
    MapType map = CollectionTypes.map(call, 0);
    return withNullability(
        call.lambda(1, 2, map.keyType(), map.valueType()), false, map.valueContainsNull());
  }

  /** Tells the lambda which of its parameters can be NULL, which decides whether its value can. */
  private static Lambda withNullability(Lambda lambda, boolean... nullable) {
    List<LambdaVariable> known = new ArrayList<>();
    for (LambdaVariable parameter : lambda.parameters()) {
      known.add(
          new LambdaVariable(
              parameter.id(), parameter.name(), parameter.type(), nullable[known.size()]));
    }
    return new Lambda(
        known,
        lambda
            .body()
            .transformUp(
                node -> {
                  int index =
                      node instanceof LambdaVariable ? lambda.parameters().indexOf(node) : -1;
                  return index < 0 ? node : known.get(index);
                }));
  }

  /** A lambda whose value must have the shape of a type. */
  private static Lambda giving(Invocation call, int position, Lambda lambda, DataType type) {
    if (Kind.of(lambda.type()) == Kind.NULL) {
      return new Lambda(lambda.parameters(), call.cast(lambda.body(), type));
    }
    if (!TypeCoercion.sameShape(lambda.type(), type)) {
      throw CallErrors.unexpectedType(
          call.name(), position, "a lambda that gives " + type.sql(), lambda.type());
    }
    return lambda;
  }

  /** Starts a call that is NULL just where its collection is, whatever the lambda gives. */
  private static CallBuilder over(
      Invocation call, DataType type, Expression collection, Lambda lambda) {
    return call.returning(type, collection, lambda)
        .nulls(CollectionTypes.nullsIf(collection.nullable()))
        .infallible();
  }

  private static Expression replaceElements(
      Invocation call, Expression array, Lambda lambda, boolean spread) {
    return over(call, new ArrayType(lambda.type(), lambda.nullable()), array, lambda)
        .bound(
            (self, binder) ->
                new ElementwiseLambda(self, binder, spread, ElementwiseLambda::replaceElements));
  }

  private static Expression replaceValues(Invocation call, Expression entries, Lambda lambda) {
    DataType key = ((StructType) CollectionTypes.elementType(entries)).apply(0).dataType();
    return over(call, new MapType(key, lambda.type(), lambda.nullable()), entries, lambda)
        .bound(
            (self, binder) ->
                new ElementwiseLambda(self, binder, true, ElementwiseLambda::replaceValues));
  }

  private static Expression filter(Invocation call, Lambda lambda, boolean spread) {
    return over(call, call.type(0), call.argument(0), giving(call, 1, lambda, BooleanType))
        .bound(
            (self, binder) ->
                new ElementwiseLambda(self, binder, spread, new ElementwiseLambda.Filtering()));
  }

  private static Expression search(Invocation call, boolean sought) {
    Lambda test = giving(call, 1, onElements(call, false), BooleanType);
    return over(call, BooleanType, call.argument(0), test)
        .nulls(CollectionTypes.nullsIf(call.argument(0).nullable() || test.nullable()))
        .bound((self, binder) -> Folds.search(self, binder, sought));
  }

  private static Expression aggregate(Invocation call) {
    DataType state = call.type(1).asNullable();
    List<Expression> arguments = new ArrayList<>(List.of(call.argument(0), call.argument(1)));
    arguments.add(
        giving(
            call,
            2,
            call.lambda(2, 2, state, CollectionTypes.array(call, 0).elementType()),
            state));
    if (call.count() > 3) {
      arguments.add(call.lambda(3, 1, state));
    }
    return call.as("aggregate")
        .returning(call.count() > 3 ? arguments.get(3).type() : state, arguments)
        .nulls(ScalarFunction.Nulls.CUSTOM)
        .infallible()
        .bound(Folds.Reduction::new);
  }

  private static Expression sort(Invocation call) {
    ArrayType array = CollectionTypes.array(call, 0);
    if (call.count() == 1) {
      CollectionTypes.checkOrderable(call, array);
      return call.returning(array, call.argument(0))
          .infallible()
          .rowsWith(ElementSorter.byValue(true, false));
    }
    Lambda comparator = call.lambda(1, 2, array.elementType(), array.elementType());
    if (Kind.of(comparator.type()) != Kind.INT) {
      throw CallErrors.mismatch(
          "UNEXPECTED_RETURN_TYPE",
          "The lambda of `array_sort` must give INT, not " + comparator.type().sql() + ".");
    }
    return over(call, array, call.argument(0), comparator)
        .canFail(true)
        .bound(ElementSorter::byLambda);
  }

  private static Expression zipMaps(Invocation call) {
    MapType left = CollectionTypes.map(call, 0);
    MapType right = CollectionTypes.map(call, 1);
    DataType lenient =
        call.semantics().ansi() ? null : TypeCoercion.wider(left.keyType(), right.keyType(), false);
    DataType key =
        lenient != null
            ? lenient
            : CollectionTypes.comparedAs(call, left.keyType(), right.keyType());
    StructType triple =
        new StructType()
            .add("key", key, false)
            .add("left", left.valueType())
            .add("right", right.valueType());
    Expression triples =
        call.as("zip_entries")
            .returning(
                new ArrayType(triple, false),
                CollectionTypes.withKeys(call, call.argument(0), key),
                CollectionTypes.withKeys(call, call.argument(1), key))
            .infallible()
            .rowsWith((self, binder) -> new EntryZipper(key, binder.arena()));
    return replaceValues(
        call,
        triples,
        withNullability(
            call.lambda(2, 3, key, left.valueType(), right.valueType()), false, true, true));
  }
}
