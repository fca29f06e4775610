package dev.glint.sql;

import dev.glint.analyzer.DeclaredFunction;
import dev.glint.encoder.Retyped;
import dev.glint.error.DatasetErrors;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Expression;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.rdd.function.MapFunction;
import dev.glint.session.run.Schemas;
import dev.glint.sql.expressions.UserDefinedFunction;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Expr;
import dev.glint.typed.Decoding;
import dev.glint.typed.UserCalls;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.UnaryOperator;

/**
 * A user's scalar or aggregate function, declared as the built-in ones are.
 *
 * @param identity shared by the variants of one function, so that equal calls are computed once
 */
record JavaFunction(String name, UUID identity, Body body, boolean nullable, boolean deterministic)
    implements UserDefinedFunction, DeclaredFunction {
  /** What the function does. */
  interface Body {
    boolean isAggregate();

    /** The number of arguments. */
    int arity();

    Expression resolve(JavaFunction function, Invocation call);

    /** The name of the result column. */
    default String label(String name, List<String> arguments) {
      return name + "(" + String.join(", ", arguments) + ")";
    }
  }

  /** A function of values of the classes that a {@link Row} holds. */
  static JavaFunction scalar(int arity, MapFunction<Row, Object> function, DataType returnType) {
    return of("UDF", new OfValues(arity, function, returnType));
  }

  static JavaFunction of(String name, Body body) {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    return new JavaFunction(name, new UUID(random.nextLong(), random.nextLong()), body, true, true);
  }

  @Override
  public Column apply(Column... arguments) {
    return new Column(new Expr.UserCall(this, Column.exprs(arguments), false));
  }

  @Override
  public Column distinct(Column... arguments) {
    return new Column(new Expr.UserCall(this, Column.exprs(arguments), true));
  }

  @Override
  public UserDefinedFunction withName(String newName) {
    return new JavaFunction(newName, identity, body, nullable, deterministic);
  }

  @Override
  public UserDefinedFunction asNonNullable() {
    return new JavaFunction(name, identity, body, false, deterministic);
  }

  @Override
  public UserDefinedFunction asNondeterministic() {
    return new JavaFunction(name, identity, body, nullable, false);
  }

  @Override
  public Declaration declaration() {
    return new Declared(this).declarations().get(0);
  }

  private static final class Declared extends Family {
    Declared(JavaFunction function) {
      super("User-defined functions");
      String description = "A user-defined function.";
      Body body = function.body();
      (body.isAggregate()
              ? aggregate(function.name(), description)
              : scalar(function.name(), description))
          .named((called, arguments) -> body.label(function.name(), arguments))
          .resolvedBy(body.arity(), body.arity(), call -> body.resolve(function, call));
    }
  }

  private record OfValues(int arity, MapFunction<Row, Object> code, DataType returnType)
      implements Body {
    @Override
    public boolean isAggregate() {
      return false;
    }

    @Override
    public Expression resolve(JavaFunction function, Invocation call) {
      RowCodecs codecs = RowCodecs.of(call.semantics());
      StructType arguments =
          Schemas.of(
              call.arguments().stream()
                  .map(argument -> new StructField("argument", argument.type(), true))
                  .toList());
      dev.glint.encoder.ValueCodec<Object> result = codecs.value(returnType);
      return UserCalls.of(
          function.name(),
          function.identity(),
          new Decoding<>(call.arguments(), codecs.row(arguments)),
          UserCalls.ForTask.copying(reporting(function.name(), code)),
          new Retyped<>(result, result.type(), function.nullable()),
          function.deterministic() ? UnaryOperator.identity() : CallBuilder::nondeterministic);
    }

    private static MapFunction<Row, Object> reporting(String name, MapFunction<Row, Object> code) {
      return arguments -> {
        try {
          return code.call(arguments);
        } catch (InterruptedException | CancellationException stopped) {
          throw stopped;
        } catch (Exception e) {
          throw DatasetErrors.functionFailed(name, e);
        }
      };
    }
  }
}
