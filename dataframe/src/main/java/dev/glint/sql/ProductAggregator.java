package dev.glint.sql;

import dev.glint.sql.expressions.Aggregator;

/** Multiplies the numbers of a group. It gives NULL if there is none. */
@SuppressWarnings("NullAway") // The state is null before the first number.
final class ProductAggregator extends Aggregator<Double, Double, Double> {
  private static final long serialVersionUID = 1;

  @Override
  public Double zero() {
    return null;
  }

  @Override
  public Double reduce(Double product, Double value) {
    return merge(product, value);
  }

  @Override
  public Double merge(Double left, Double right) {
    if (left == null || right == null) {
      return left == null ? right : left;
    }
    return left * right;
  }

  @Override
  public Double finish(Double product) {
    return product;
  }

  @Override
  public Encoder<Double> bufferEncoder() {
    return Encoders.DOUBLE();
  }

  @Override
  public Encoder<Double> outputEncoder() {
    return Encoders.DOUBLE();
  }
}
