package dev.glint.functions.string;

import static dev.glint.sql.types.DataTypes.BinaryType;
import static dev.glint.sql.types.DataTypes.IntegerType;
import static dev.glint.sql.types.DataTypes.StringType;

import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.ScalarFunction;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Invocation;
import dev.glint.sql.types.DataType;
import dev.glint.types.Kind;
import dev.glint.types.collation.Collation;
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

  /**
   * An argument as a string, without the spaces at its end if the call's collation ignores them.
   */
  static Expression trimmed(Invocation call, int position) {
    Collation collation = call.collation();
    Expression text = text(call, position);
    return collation != null && collation.trims() ? call.invoke("rtrim", text) : text;
  }

  /** An argument as a regular expression, which ignores case if the call has a collation. */
  static Expression pattern(Invocation call, int position) {
    Expression pattern = text(call, position);
    // An empty pattern has a meaning of its own for split.
    return call.collation() == null
        ? pattern
        : call.invoke(
            "regexp_replace", pattern, Literal.of("\\A(?=[\\s\\S])"), Literal.of("(?iu)"));
  }

  /**
   * Starts a call whose work depends on the collation, and which no rule may take for the binary
   * one.
   */
  static CallBuilder returning(Invocation call, DataType type, List<Expression> arguments) {
    Collation collation = call.collation();
    return collation == null
        ? call.returning(type, arguments)
        : new CallBuilder("collated_" + call.name(), collation, type, arguments);
  }
}
