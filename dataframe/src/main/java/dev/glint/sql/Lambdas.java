package dev.glint.sql;

import dev.glint.encoder.StructCodec;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Expression;
import dev.glint.functions.declare.Invocation;
import dev.glint.logical.Operation;
import dev.glint.rdd.function.FilterFunction;
import dev.glint.rdd.function.MapFunction;
import dev.glint.rdd.function.MapPartitionsFunction;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Expr;
import dev.glint.typed.Decoding;
import dev.glint.typed.MapObjects;
import dev.glint.typed.UserCalls;
import java.util.List;

/** Puts Java functions of a Dataset's objects into its query. */
final class Lambdas {
  private Lambdas() {}

  static <T, U> Dataset<U> map(
      String label, Dataset<T> input, MapPartitionsFunction<T, U> function, Encoder<U> encoder) {
    Decoding<T> decoding = input.decoding();
    Operation operation =
        new MapObjects<>(label, decoding.codec(), function, CodecEncoder.of(encoder).rows());
    return input
        .session()
        .extension(operation, List.of(decoding.over(input.query().plan())), encoder);
  }

  static <T> Column test(Dataset<T> input, FilterFunction<T> function) {
    return compute("filter", input, function::call, Encoders.BOOLEAN());
  }

  /** The column of a function's results; a struct, if they have fields. */
  static <T, R> Column compute(
      String name, Dataset<T> input, MapFunction<T, R> function, Encoder<R> encoder) {
    return compute(name, input, input.schema(), input.encoder(), function, encoder);
  }

  /**
   * As above, for objects that are in the first columns of a Dataset, which {@code schema} names.
   */
  static <T, R> Column compute(
      String name,
      Dataset<?> input,
      StructType schema,
      Encoder<T> objects,
      MapFunction<T, R> function,
      Encoder<R> encoder) {
    JavaFunction declared =
        JavaFunction.of(
            name,
            new OfObjects<>(
                schema, CodecEncoder.of(objects).rows(), function, CodecEncoder.of(encoder)));
    return new Column(new Expr.UserCall(declared, input.leading(schema.size()), false));
  }

  private record OfObjects<T, R>(
      StructType schema, StructCodec<T> input, MapFunction<T, R> code, CodecEncoder<R> result)
      implements JavaFunction.Body {
    @Override
    public boolean isAggregate() {
      return false;
    }

    @Override
    public int arity() {
      return schema.size();
    }

    @Override
    public Expression resolve(JavaFunction function, Invocation call) {
      // Not deterministic: a lambda may keep count, or rely on the filters before it.
      return UserCalls.of(
          function.name(),
          function.identity(),
          Decoding.of(input, schema, call.arguments(), call.semantics()),
          code,
          result.codec(),
          CallBuilder::positional);
    }
  }
}
