package dev.glint.functions.collection;

import static dev.glint.sql.types.DataTypes.NullType;

import dev.glint.error.CallErrors;
import dev.glint.error.SqlError;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.ScalarFunction;
import dev.glint.execution.vector.ListVector;
import dev.glint.functions.declare.Invocation;
import dev.glint.functions.hash.HashFunctions;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.MapType;
import dev.glint.types.Kind;
import dev.glint.types.TypeCoercion;
import java.util.List;
import java.util.stream.Collectors;

/** Checks and unifies the types of the arguments of collection functions. */
final class CollectionTypes {
  private CollectionTypes() {}

  static ArrayType array(Invocation call, int position) {
    if (call.type(position) instanceof ArrayType array) {
      return array;
    }
    throw call.unexpectedType(position, "an array");
  }

  static MapType map(Invocation call, int position) {
    if (call.type(position) instanceof MapType map) {
      return map;
    }
    throw call.unexpectedType(position, "a map");
  }

  /** An argument that must be an array; an untyped NULL is taken for one. */
  static Expression arrayOrNull(Invocation call, int position) {
    return call.kind(position) == Kind.NULL
        ? Literal.ofNull(new ArrayType(NullType, true))
        : call.argument(position, array(call, position));
  }

  /** An argument that must be a map; an untyped NULL is taken for one. */
  static Expression mapOrNull(Invocation call, int position) {
    return call.kind(position) == Kind.NULL
        ? Literal.ofNull(new MapType(NullType, NullType, true))
        : call.argument(position, map(call, position));
  }

  static DataType elementType(Expression list) {
    return ListVector.elementType(list.type());
  }

  static boolean containsNull(Expression array) {
    return ((ArrayType) array.type()).containsNull();
  }

  /** The array with its elements cast to a type. */
  static Expression withElements(Invocation call, Expression array, DataType element) {
    return call.cast(array, new ArrayType(element, containsNull(array)));
  }

  static Expression withKeys(Invocation call, Expression map, DataType key) {
    MapType type = (MapType) map.type();
    return call.cast(map, new MapType(key, type.valueType(), type.valueContainsNull()));
  }

  /** The values, cast to the type that holds them all. */
  static List<Expression> unify(Invocation call, List<Expression> values) {
    List<DataType> types = Expression.types(values);
    DataType common = TypeCoercion.common(types, call.semantics().ansi());
    if (common == null) {
      throw differ(call, "DATA_DIFF_TYPES", types);
    }
    return values.stream().map(value -> call.cast(value, common)).toList();
  }

  /** The type in which elements or keys are compared with a value; no string meets a number. */
  static DataType comparedAs(Invocation call, DataType first, DataType second) {
    DataType common = TypeCoercion.widerWithoutStrings(first, second, call.semantics().ansi());
    if (common == null) {
      throw differ(call, "ARRAY_FUNCTION_DIFF_TYPES", List.of(first, second));
    }
    checkOrderable(call, common);
    return common;
  }

  static SqlError differ(Invocation call, String subclass, List<DataType> types) {
    String names =
        types.stream().map(DataType::sql).distinct().collect(Collectors.joining(" and "));
    return CallErrors.mismatch(
        subclass, "`" + call.name() + "` needs values of one type, not " + names + ".");
  }

  static void checkOrderable(Invocation call, DataType type) {
    if (!TypeCoercion.isOrderable(type)) {
      throw CallErrors.mismatch(
          "INVALID_ORDERING_TYPE",
          "`" + call.name() + "` cannot compare values of type " + type.sql() + ".");
    }
  }

  static void checkNotNullType(Invocation call) {
    if (call.arguments().stream().anyMatch(argument -> Kind.of(argument.type()) == Kind.NULL)) {
      throw CallErrors.mismatch(
          "NULL_TYPE", "`" + call.name() + "` does not take a NULL without a type.");
    }
  }

  /** The type of a map that is being built. */
  static MapType mapOf(DataType key, DataType value, boolean valueContainsNull) {
    if (HashFunctions.holdsMap(key) || TypeCoercion.holds(key, Kind.VARIANT)) {
      throw CallErrors.mismatch(
          "INVALID_MAP_KEY_TYPE",
          "The key of a map cannot be or hold a map or a VARIANT: " + key.sql() + ".");
    }
    return new MapType(key, value, valueContainsNull);
  }

  /** For a function that deals with NULL arguments itself. */
  static ScalarFunction.Nulls nullsIf(boolean nullable) {
    return nullable ? ScalarFunction.Nulls.CUSTOM : ScalarFunction.Nulls.NEVER;
  }
}
