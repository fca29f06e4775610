package dev.glint.sql.expressions.javalang;

import dev.glint.core.task.Unchecked;
import dev.glint.rdd.function.Function2;
import dev.glint.rdd.function.MapFunction;
import dev.glint.sql.Encoder;
import dev.glint.sql.expressions.Aggregator;

/** An aggregator that maps each object to an immutable state, and combines those. */
final class Fold<I, B, O> extends Aggregator<I, B, O> {
  private static final long serialVersionUID = 1;

  private final String name;
  private final B zero;
  private final MapFunction<I, B> lift;
  private final Function2<B, B, B> combine;
  private final MapFunction<B, O> result;
  private final Encoder<B> states;
  private final Encoder<O> results;

  Fold(
      String name,
      B zero,
      MapFunction<I, B> lift,
      Function2<B, B, B> combine,
      MapFunction<B, O> result,
      Encoder<B> states,
      Encoder<O> results) {
    this.name = name;
    this.zero = zero;
    this.lift = lift;
    this.combine = combine;
    this.result = result;
    this.states = states;
    this.results = results;
  }

  @Override
  public B zero() {
    return zero;
  }

  @Override
  public B reduce(B buffer, I value) {
    return merge(buffer, call(lift, value));
  }

  @Override
  public B merge(B left, B right) {
    return call(other -> combine.call(left, other), right);
  }

  @Override
  public O finish(B buffer) {
    return call(result, buffer);
  }

  @Override
  public Encoder<B> bufferEncoder() {
    return states;
  }

  @Override
  public Encoder<O> outputEncoder() {
    return results;
  }

  @Override
  public String name() {
    return name;
  }

  private static <T, R> R call(MapFunction<T, R> function, T value) {
    try {
      return function.call(value);
    } catch (Exception e) {
      throw Unchecked.rethrow(e);
    }
  }
}
