package dev.glint.sql;

import dev.glint.encoder.StructCodec;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Expression;
import dev.glint.functions.declare.Invocation;
import dev.glint.logical.LogicalPlan;
import dev.glint.rdd.RDD;
import dev.glint.rdd.function.FilterFunction;
import dev.glint.rdd.function.MapFunction;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Expr;
import dev.glint.typed.Decoding;
import dev.glint.typed.FilterObjects;
import dev.glint.typed.MapObjects;
import dev.glint.typed.ObjectKey;
import dev.glint.typed.ObjectRun;
import dev.glint.typed.ObjectScan;
import dev.glint.typed.ObjectSource;
import dev.glint.typed.ObjectStep;
import dev.glint.typed.UserCalls;
import java.util.List;

/** Puts Java functions of a Dataset's objects into its query. */
final class Lambdas {
  private Lambdas() {}

  /** The objects of a Dataset, before any lambda. */
  static ObjectRun objects(Dataset<?> input) {
    return ObjectRun.reading(
        input.query().plan(),
        input.decoding(),
        CodecEncoder.of(input.encoder()).layout(input.schema()));
  }

  static <U> Dataset<U> map(Dataset<?> input, ObjectStep step, Encoder<U> encoder) {
    return results(input.session(), objects(input).then(List.of(step)), encoder);
  }

  static <U> Dataset<U> results(
      GlintSession session, ObjectSource source, List<LogicalPlan> inputs, Encoder<U> encoder) {
    return results(session, new ObjectRun(source, inputs, List.of()), encoder);
  }

  /** The objects of an RDD as rows, which even a lambda that follows at once reads back. */
  static <T> Dataset<Row> encoded(GlintSession session, RDD<T> objects, Encoder<T> encoder) {
    MapObjects.Output output =
        new MapObjects.Output(CodecEncoder.of(encoder).rows(), null, List.of());
    return session
        .extension(new MapObjects(ObjectScan.of(objects), List.of(), output), List.of(), encoder)
        .toDF();
  }

  private static <U> Dataset<U> results(GlintSession session, ObjectRun run, Encoder<U> encoder) {
    return session.extension(
        new MapObjects(run.source(), run.steps(), CodecEncoder.of(encoder).output()),
        run.inputs(),
        encoder);
  }

  static <T> Column test(Dataset<T> input, FilterFunction<T> function) {
    return call(
        "filter", input, new Accepts<>(input.schema(), CodecEncoder.of(input.encoder()), function));
  }

  static <T, K> Column key(Dataset<T> input, MapFunction<T, K> function, Encoder<K> encoder) {
    return call(
        "key",
        input,
        new KeyOf<>(
            input.schema(), CodecEncoder.of(input.encoder()), function, CodecEncoder.of(encoder)));
  }

  /**
   * The column of a function's results, for objects that are in the first columns of a Dataset,
   * which {@code schema} names. It is a struct if they have fields.
   */
  static <T, R> Column compute(
      String name,
      Dataset<?> input,
      StructType schema,
      Encoder<T> objects,
      MapFunction<T, R> function,
      Encoder<R> encoder) {
    return call(
        name,
        input,
        new OfObjects<>(
            schema, CodecEncoder.of(objects).rows(), function, CodecEncoder.of(encoder)));
  }

  private static Column call(String name, Dataset<?> input, JavaFunction.Body body) {
    return new Column(
        new Expr.UserCall(JavaFunction.of(name, body), input.leading(body.arity()), false));
  }

  /** A scalar function of the objects that some columns hold. */
  private interface OfColumns extends JavaFunction.Body {
    StructType schema();

    @Override
    default boolean isAggregate() {
      return false;
    }

    @Override
    default int arity() {
      return schema().size();
    }
  }

  private record Accepts<T>(StructType schema, CodecEncoder<T> input, FilterFunction<T> code)
      implements OfColumns {

    @Override
    public Expression resolve(JavaFunction function, Invocation call) {
      return FilterObjects.condition(
          function.identity(),
          Decoding.of(input.rows(), schema, call.arguments(), call.semantics()),
          input.layout(schema),
          code);
    }
  }

  private record KeyOf<T, K>(
      StructType schema, CodecEncoder<T> input, MapFunction<T, K> code, CodecEncoder<K> result)
      implements OfColumns {
    @Override
    public Expression resolve(JavaFunction function, Invocation call) {
      return new ObjectKey<>(function.identity(), input.layout(schema), code, result.codec())
          .call(Decoding.of(input.rows(), schema, call.arguments(), call.semantics()));
    }
  }

  private record OfObjects<T, R>(
      StructType schema, StructCodec<T> input, MapFunction<T, R> code, CodecEncoder<R> result)
      implements OfColumns {

    @Override
    public Expression resolve(JavaFunction function, Invocation call) {
      // Not deterministic: a lambda may keep count, or rely on the filters before it.
      return UserCalls.of(
          function.name(),
          function.identity(),
          Decoding.of(input, schema, call.arguments(), call.semantics()),
          UserCalls.ForTask.copying(code),
          result.codec(),
          CallBuilder::positional);
    }
  }
}
