package dev.glint.functions.string;

import static dev.glint.sql.types.DataTypes.BinaryType;
import static dev.glint.sql.types.DataTypes.IntegerType;
import static dev.glint.sql.types.DataTypes.StringType;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ScalarFunction;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Invocation;
import dev.glint.sql.types.DataType;
import dev.glint.types.Kind;
import java.util.List;
import java.util.stream.IntStream;

/** Coerces the arguments of functions that read bytes. */
final class TextArguments {
  private TextArguments() {}

  /** An argument as a string. A binary one is left as it is, since a cast would keep its bytes. */
  static Expression text(Invocation call, int position) {
    return isBinary(call, position) ? call.argument(position) : call.argument(position, StringType);
  }

  /** Every argument from {@code first} on, as a string. */
  static List<Expression> texts(Invocation call, int first) {
    return IntStream.range(first, call.count()).mapToObj(i -> text(call, i)).toList();
  }

  static Expression integer(Invocation call, int position) {
    return call.argument(position, IntegerType);
  }

  static boolean isBinary(Invocation call, int position) {
    return call.kind(position) == Kind.BINARY;
  }

  /** Whether there are arguments from {@code first} on, and all of them are binary. */
  static boolean allBinary(Invocation call, int first) {
    return first < call.count()
        && IntStream.range(first, call.count()).allMatch(i -> isBinary(call, i));
  }

  static DataType resultType(boolean binary) {
    return binary ? BinaryType : StringType;
  }

  /** A function of strings that cannot fail. */
  static Declaration.Resolver ofStrings(
      DataType result, ScalarFunction.Implementation implementation) {
    return call -> call.returning(result, texts(call, 0)).infallible().bound(implementation);
  }
}
