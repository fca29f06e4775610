package dev.glint.functions.declare;

import dev.glint.error.CallErrors;
import dev.glint.error.SqlError;
import dev.glint.error.VariantErrors;
import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.aggregate.AggregateFunction;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Constants;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Lambda;
import dev.glint.functions.cast.Casts;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StringType;
import dev.glint.types.Kind;
import dev.glint.types.Semantics;
import dev.glint.types.StringTypes;
import dev.glint.types.TypeCoercion;
import dev.glint.types.collation.Collation;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One call of a function, as its {@link Declaration.Resolver} sees it. Positions count from 0. */
public record Invocation(
    String name,
    List<Argument> given,
    InvocationClauses modifiers,
    Semantics semantics,
    Library library) {
  public int count() {
    return given.size();
  }

  /** This call under another name, so that aliases give equal expressions. */
  public Invocation as(String function) {
    return new Invocation(function, given, modifiers, semantics, library);
  }

  /** An argument as it was passed. */
  public Expression argument(int position) {
    if (given.get(position) instanceof Argument.Value value) {
      return value.expression();
    }
    throw CallErrors.unexpectedLambda(name, position);
  }

  /** An argument, implicitly cast to a type. */
  public Expression argument(int position, DataType type) {
    Expression converted = Casts.implicit(argument(position), type, semantics);
    if (converted == null) {
      throw unexpectedType(position, type.sql());
    }
    return converted;
  }

  /** An argument that must be a string as it stands, or NULL. */
  public Expression string(int position) {
    if (kind(position) != Kind.STRING && kind(position) != Kind.NULL) {
      throw unexpectedType(position, "STRING");
    }
    return argument(position, DataTypes.StringType);
  }

  /** The name of the column or alias that an argument is, if it is one. */
  public String columnName(int position, String otherwise) {
    return given.get(position) instanceof Argument.Value value && value.name() != null
        ? value.name()
        : otherwise;
  }

  /** All arguments as they were passed. */
  public List<Expression> arguments() {
    return IntStream.range(0, count()).mapToObj(this::argument).toList();
  }

  public DataType type(int position) {
    return argument(position).type();
  }

  /**
   * The collation in which the call's strings meet; null for the binary one. See {@link
   * CollatedCalls}.
   */
  public @Nullable Collation collation() {
    for (int i = 0; i < count(); i++) {
      if (type(i) instanceof StringType text) {
        return StringTypes.isCollated(text) ? StringTypes.collation(text) : null;
      }
    }
    return null;
  }

  public Kind kind(int position) {
    return Kind.of(type(position));
  }

  /** The boxed value of an argument that must be constant, implicitly cast to a type. */
  public @Nullable Object constant(int position, DataType type) {
    Expression argument = argument(position, type);
    if (!argument.foldable()) {
      throw CallErrors.notConstant(name, position);
    }
    return Constants.evaluate(argument);
  }

  /** Resolves a lambda argument that takes from {@code fewest} to all of the offered parameters. */
  public Lambda lambda(int position, int fewest, DataType... offered) {
    if (!(given.get(position) instanceof Argument.OpenLambda lambda)) {
      // Any expression may stand for a lambda that ignores its parameters.
      return new Lambda(List.of(), argument(position));
    }
    if (lambda.arity() < fewest || lambda.arity() > offered.length) {
      throw CallErrors.wrongLambdaArity(name, fewest, lambda.arity());
    }
    return lambda.resolver().apply(List.of(offered).subList(0, lambda.arity()));
  }

  /**
   * The error for an argument that is not of the {@code wanted} kind of type, such as "an array".
   */
  public SqlError unexpectedType(int position, String wanted) {
    return CallErrors.unexpectedType(name, position, wanted, type(position));
  }

  /** An explicit cast under this call's settings. */
  public Expression cast(Expression value, DataType type) {
    return Casts.cast(value, type, semantics);
  }

  /** A call of another function, for one that is defined in its terms. */
  public Expression invoke(String function, Expression... arguments) {
    return library.call(function, semantics, arguments);
  }

  /**
   * Starts the scalar call. Pass the constants that the implementation captures as arguments too.
   */
  public CallBuilder returning(DataType type, List<Expression> arguments) {
    return new CallBuilder(name, semantics, type, arguments);
  }

  public CallBuilder returning(DataType type, Expression... arguments) {
    return returning(type, List.of(arguments));
  }

  /** An aggregate over the given arguments, with this call's DISTINCT and FILTER. */
  public AggregateCall aggregate(AggregateFunction function, Expression... arguments) {
    for (Expression argument : arguments) {
      if (modifiers.distinct() && TypeCoercion.holds(argument.type(), Kind.VARIANT)) {
        throw VariantErrors.notGroupable(argument.type().sql());
      }
    }
    return new AggregateCall(
        function, List.of(arguments), modifiers.distinct(), modifiers.filter());
  }
}
