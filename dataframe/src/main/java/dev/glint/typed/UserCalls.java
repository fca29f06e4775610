package dev.glint.typed;

import dev.glint.core.task.Cancellation;
import dev.glint.core.task.Task;
import dev.glint.core.task.Unchecked;
import dev.glint.encoder.ObjectDecoder;
import dev.glint.encoder.StructCodec;
import dev.glint.encoder.ValueCodec;
import dev.glint.error.DatasetErrors;
import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.expression.ScalarFunction;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;
import dev.glint.rdd.function.MapFunction;
import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;

/** Java functions of objects as expressions. */
public final class UserCalls {
  private UserCalls() {}

  /** Gives a task its own copy of a function. */
  public interface ForTask<T, R> extends Serializable {
    /** {@code objects} makes the arguments, and may be told who reads them. */
    MapFunction<T, R> get(ObjectDecoder<T> objects);

    static <T, R> ForTask<T, R> copying(MapFunction<T, R> function) {
      return objects -> {
        objects.readOnlyBy(List.of(function), "call", 1);
        return Task.ownedByCurrent(function);
      };
    }
  }

  /**
   * The call of a function on each row's object. It sees NULL arguments, and may give NULL unless
   * {@code result} forbids it.
   *
   * @param identity equal only for calls of the same function
   * @param promise says how far the function is from deterministic
   */
  public static <T, R> Expression of(
      String name,
      Serializable identity,
      Decoding<T> input,
      ForTask<T, R> function,
      ValueCodec<R> result,
      UnaryOperator<CallBuilder> promise) {
    StructCodec<T> reader = input.codec();
    boolean nullable = result.nullable();
    CallBuilder call =
        new CallBuilder(name, identity, result.type(), input.columns())
            .nulls(nullable ? ScalarFunction.Nulls.CUSTOM : ScalarFunction.Nulls.NEVER);
    return promise
        .apply(call)
        .userCode()
        .bound((bound, binder) -> new Calling<>(bound, binder, function, reader, result));
  }

  private static final class Calling<T, R> implements Evaluator {
    private final String name;
    private final Evaluator[] inputs;
    private final Vector[] arguments;
    private final ObjectDecoder<T> objects;
    private final MapFunction<T, R> function;
    private final ValueCodec<R> result;
    private final FlatVector out;

    Calling(
        Call call,
        ExpressionBinder binder,
        ForTask<T, R> function,
        StructCodec<T> reader,
        ValueCodec<R> result) {
      this.name = call.function().name();
      this.inputs = binder.evaluators(call.arguments());
      this.arguments = new Vector[inputs.length];
      this.objects = reader.newDecoder();
      this.function = function.get(objects);
      this.result = result;
      this.out = FlatVector.of(call.type(), binder.arena());
    }

    @Override
    public Vector evaluate(Batch batch) {
      objects.bind(Evaluator.evaluateAll(inputs, batch, arguments), batch.size());
      out.reset();
      try {
        for (int row = 0, size = batch.size(); row < size; row++) {
          call(row);
        }
      } catch (Exception e) {
        throw Unchecked.rethrow(e);
      }
      return out;
    }

    private void call(int row) throws Exception {
      Cancellation.checkCaller();
      R value = function.call(objects.read(row));
      if (value == null && !result.nullable()) {
        throw DatasetErrors.nullInField("the result of " + name);
      }
      result.writeOrNull(value, out);
    }
  }
}
