package dev.glint.sql;

import dev.glint.core.task.Unchecked;
import dev.glint.rdd.Tuple2;
import dev.glint.rdd.function.ReduceFunction;
import dev.glint.sql.expressions.Aggregator;

/**
 * A reducing function as an aggregator. Its state says whether it has seen an object, since that
 * object may be null.
 */
@SuppressWarnings("NullAway") // The state holds null before its first object.
final class ReduceAggregator<T> extends Aggregator<T, Tuple2<Boolean, T>, T> {
  private static final long serialVersionUID = 1;

  private final ReduceFunction<T> function;
  private final Encoder<T> encoder;

  ReduceAggregator(ReduceFunction<T> function, Encoder<T> encoder) {
    this.function = function;
    this.encoder = encoder;
  }

  @Override
  public Tuple2<Boolean, T> zero() {
    return new Tuple2<>(false, null);
  }

  @Override
  public Tuple2<Boolean, T> reduce(Tuple2<Boolean, T> buffer, T value) {
    try {
      return new Tuple2<>(true, buffer._1() ? function.call(buffer._2(), value) : value);
    } catch (Exception e) {
      throw Unchecked.rethrow(e);
    }
  }

  @Override
  public Tuple2<Boolean, T> merge(Tuple2<Boolean, T> left, Tuple2<Boolean, T> right) {
    return right._1() ? reduce(left, right._2()) : left;
  }

  @Override
  public T finish(Tuple2<Boolean, T> buffer) {
    return buffer._2();
  }

  @Override
  public Encoder<Tuple2<Boolean, T>> bufferEncoder() {
    return Encoders.tuple(Encoders.BOOLEAN(), encoder);
  }

  @Override
  public Encoder<T> outputEncoder() {
    return encoder;
  }
}
