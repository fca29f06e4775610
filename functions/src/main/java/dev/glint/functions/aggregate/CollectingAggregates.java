package dev.glint.functions.aggregate;

import dev.glint.error.AggregateErrors;
import dev.glint.error.CallErrors;
import dev.glint.execution.aggregate.AggregateFunction;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.SortKey;
import dev.glint.functions.collection.FloatVectors;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructType;
import dev.glint.types.Kind;
import dev.glint.types.TypeCoercion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The aggregates that gather values, or choose among them. */
public final class CollectingAggregates extends Family {
  private static final String LETTERS = " FROM VALUES ('b', 2), ('a', 3), ('b', 1) AS t(s, n)";
  private static final int MAX_LEADERS = 100_000;

  public CollectingAggregates() {
    super("Aggregates");
    aggregate("collect_list", "The values as an array, without NULLs unless RESPECT NULLS.")
        .alias("array_agg")
        .withNullTreatment()
        .named((function, arguments) -> Declaration.callText("collect_list", arguments))
        .example("collect_list(s)" + LETTERS, "[b, a, b]")
        .resolvedBy(
            1, 1, call -> call.aggregate(collect(call, call.type(0), false), call.argument(0)));
    aggregate("collect_set", "The distinct values as an array, in ascending order.")
        .withNullTreatment()
        .example("collect_set(s)" + LETTERS, "[a, b]")
        .resolvedBy(
            1, 1, call -> call.aggregate(collect(call, call.type(0), true), call.argument(0)));
    aggregate("collect_union", "The distinct elements of all the arrays, in ascending order.")
        .withNullTreatment()
        .example("collect_union(array(n, 2))" + LETTERS, "[1, 2, 3]")
        .resolvedBy(1, 1, CollectingAggregates::union);
    aggregate("listagg", "The strings or binary values joined, in the order of WITHIN GROUP.")
        .alias("string_agg")
        .parameters("expr", "delimiter")
        .defaults(Literal.ofNull(DataTypes.NullType))
        .withinGroup()
        .example("listagg(s, '-') WITHIN GROUP (ORDER BY n)" + LETTERS, "b-b-a")
        .resolvedBy(1, 2, CollectingAggregates::join);
    vectors(false, "sum", "[4.0, 6.0]");
    vectors(true, "mean", "[2.0, 3.0]");
    aggregate("max_by", "The value in the row with the greatest key, or an array of the best `k`.")
        .parameters("value", "key", "k")
        .example("max_by(s, n), max_by(s, n, 2)" + LETTERS, "a\t[a, b]")
        .resolvedBy(2, 3, call -> extremeBy(call, true));
    aggregate("min_by", "The value in the row with the least key, or an array of the best `k`.")
        .parameters("value", "key", "k")
        .example("min_by(s, n)" + LETTERS, "b")
        .resolvedBy(2, 3, call -> extremeBy(call, false));
    aggregate("mode", "The most frequent value; of several, the least, or the first WITHIN GROUP.")
        .parameters("expr", "deterministic")
        .withinGroup()
        .named(CollectingAggregates::modeName)
        .example("mode(s), mode() WITHIN GROUP (ORDER BY n DESC)" + LETTERS, "b\t3")
        .resolvedBy(0, 2, CollectingAggregates::mode);
  }

  private static Collect collect(Invocation call, DataType element, boolean distinct) {
    if (distinct && holdsMap(element)) {
      throw CallErrors.mismatch(
          "UNSUPPORTED_INPUT_TYPE", "`" + call.name() + "` cannot tell maps apart.");
    }
    return new Collect(element, distinct, Boolean.FALSE.equals(call.modifiers().ignoreNulls()));
  }

  private static boolean holdsMap(DataType type) {
    return type instanceof MapType
        || (type instanceof ArrayType array && holdsMap(array.elementType()))
        || (type instanceof StructType struct
            && Arrays.stream(struct.fields()).anyMatch(field -> holdsMap(field.dataType())));
  }

  private static Expression union(Invocation call) {
    if (!(call.type(0) instanceof ArrayType array)) {
      throw call.unexpectedType(0, "an array");
    }
    return call.aggregate(
        new CollectUnion(collect(call, array.elementType(), true)), call.argument(0));
  }

  private void vectors(boolean averages, String result, String example) {
    VectorSum function = new VectorSum(averages);
    aggregate(
            function.name(),
            "The "
                + result
                + " of arrays of floats, place by place; arrays with a NULL in them are skipped.")
        .parameters("vector")
        .example(
            function.name() + "(v) FROM VALUES (array(1F, 2F)), (array(3F, 4F)) AS t(v)", example)
        .resolvedBy(1, 1, call -> call.aggregate(function, FloatVectors.vector(call, 0)));
  }

  private static Expression join(Invocation call) {
    DataType type =
        call.kind(0) == Kind.BINARY || call.kind(0) == Kind.STRING
            ? call.type(0)
            : DataTypes.StringType;
    if (call.kind(1) != Kind.NULL
        && (call.kind(0) == Kind.BINARY) != (call.kind(1) == Kind.BINARY)) {
      throw CallErrors.mismatch(
          "DATA_DIFF_TYPES",
          "The values and the delimiter of `"
              + call.name()
              + "` must both be text, or both be binary.");
    }
    List<Expression> arguments = new ArrayList<>(List.of(call.argument(0, type)));
    List<SortKey> order = new ArrayList<>();
    for (SortKey key : call.modifiers().withinGroup()) {
      if (call.modifiers().distinct() && !key.expression().equals(call.argument(0))) {
        throw AggregateErrors.withinGroup(
            "MISMATCH_WITH_DISTINCT_INPUT", call.name(), "with DISTINCT orders only by its value");
      }
      order.add(key.on(new ColumnRef(arguments.size(), key.expression().type())));
      arguments.add(key.expression());
    }
    if (!order.isEmpty()) {
      WithinGroup.refuseOrderedWindow(call);
    }
    Literal delimiter = new Literal(call.constant(1, type), type);
    return call.aggregate(
        new ListAgg(type, delimiter, order), arguments.toArray(new Expression[0]));
  }

  private static Expression extremeBy(Invocation call, boolean greatest) {
    if (!TypeCoercion.isOrderable(call.type(1))) {
      throw CallErrors.mismatch(
          "INVALID_ORDERING_TYPE",
          "`"
              + call.name()
              + "` needs keys with an order, and "
              + call.type(1).sql()
              + " has none.");
    }
    AggregateFunction function = new MinMaxBy(call.type(0), call.type(1), greatest);
    if (call.count() == 3) {
      if (!(call.constant(2, DataTypes.IntegerType) instanceof Integer k)
          || k < 1
          || k > MAX_LEADERS) {
        throw AggregateErrors.outOfRange(call.name(), "k", "from 1 to " + MAX_LEADERS);
      }
      function = new TopValuesBy(call.type(0), call.type(1), greatest, k);
    }
    return call.aggregate(function, call.argument(0), call.argument(1));
  }

  private static Expression mode(Invocation call) {
    if (call.count() == 0) {
      SortKey key = WithinGroup.onlyKey(call);
      return call.aggregate(
          new ModeAggregate(key.expression().type(), key.descending()), key.expression());
    }
    if (!call.modifiers().withinGroup().isEmpty()) {
      throw AggregateErrors.withinGroup(
          "WRONG_NUM_ORDERINGS", call.name(), "takes an argument or WITHIN GROUP, not both");
    }
    // The result is deterministic whatever the flag says.
    if (call.count() == 2 && call.constant(1, DataTypes.BooleanType) == null) {
      throw AggregateErrors.nullArgument(call.name(), "second argument");
    }
    return call.aggregate(new ModeAggregate(call.type(0), false), call.argument(0));
  }

  private static String modeName(String function, List<String> arguments) {
    return arguments.size() == 2 && arguments.get(1).equals("true")
        ? "mode() WITHIN GROUP (ORDER BY " + arguments.get(0) + " DESC)"
        : Declaration.callText(function, arguments.subList(0, Math.min(1, arguments.size())));
  }
}
