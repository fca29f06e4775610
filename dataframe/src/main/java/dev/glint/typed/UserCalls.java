package dev.glint.typed;

import dev.glint.core.task.Task;
import dev.glint.core.task.Unchecked;
import dev.glint.encoder.StructCodec;
import dev.glint.encoder.ValueCodec;
import dev.glint.error.DatasetErrors;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Loops;
import dev.glint.execution.expression.ScalarFunction;
import dev.glint.rdd.function.MapFunction;
import java.io.Serializable;
import java.util.function.UnaryOperator;

/** Java functions of objects as expressions. */
public final class UserCalls {
  private UserCalls() {}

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
      MapFunction<T, R> function,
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
        .rowsWith((bound, binder) -> calling(name, Task.ownedByCurrent(function), reader, result));
  }

  private static <T, R> Loops.RowFunction calling(
      String name, MapFunction<T, R> function, StructCodec<T> reader, ValueCodec<R> result) {
    boolean nullable = result.nullable();
    return (arguments, row, out) -> {
      R value;
      try {
        value = function.call(reader.readFields(arguments, row));
      } catch (Exception e) {
        throw Unchecked.rethrow(e);
      }
      if (value == null && !nullable) {
        throw DatasetErrors.nullInField("the result of " + name);
      }
      result.writeOrNull(value, out);
    };
  }
}
