package dev.glint.sql.expressions.javalang;

import dev.glint.rdd.Tuple2;
import dev.glint.rdd.function.Function2;
import dev.glint.rdd.function.MapFunction;
import dev.glint.sql.Encoder;
import dev.glint.sql.Encoders;
import dev.glint.sql.TypedColumn;

/**
 * Sums, means and counts of what a function finds in each object.
 *
 * <pre>{@code
 * orders.groupByKey(byCity, Encoders.STRING()).agg(typed.sum(Order::total));
 * }</pre>
 */
public final class typed {
  private typed() {}

  /** The mean, which is NaN if there is no object. */
  public static <T> TypedColumn<T, Double> avg(MapFunction<T, Double> value) {
    return new Fold<T, Tuple2<Double, Long>, Double>(
            "TypedAverage",
            new Tuple2<>(0.0, 0L),
            object -> new Tuple2<>(value.call(object), 1L),
            (left, right) -> new Tuple2<>(left._1() + right._1(), left._2() + right._2()),
            total -> total._1() / total._2(),
            Encoders.tuple(Encoders.DOUBLE(), Encoders.LONG()),
            Encoders.DOUBLE())
        .toColumn();
  }

  /** The number of objects for which the function does not give null. */
  public static <T> TypedColumn<T, Long> count(MapFunction<T, Object> value) {
    return total(
        "TypedCount",
        0L,
        object -> value.call(object) == null ? 0L : 1L,
        Long::sum,
        Encoders.LONG());
  }

  /** The sum of doubles. */
  public static <T> TypedColumn<T, Double> sum(MapFunction<T, Double> value) {
    return total("TypedSumDouble", 0.0, value, Double::sum, Encoders.DOUBLE());
  }

  /** The sum of longs, which wraps around as Java's does. */
  public static <T> TypedColumn<T, Long> sumLong(MapFunction<T, Long> value) {
    return total("TypedSumLong", 0L, value, Long::sum, Encoders.LONG());
  }

  private static <T, N> TypedColumn<T, N> total(
      String name, N zero, MapFunction<T, N> value, Function2<N, N, N> add, Encoder<N> encoder) {
    return new Fold<T, N, N>(name, zero, value, add, sum -> sum, encoder, encoder).toColumn();
  }
}
