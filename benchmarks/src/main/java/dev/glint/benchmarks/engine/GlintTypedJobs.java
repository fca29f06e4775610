package dev.glint.benchmarks.engine;

import static dev.glint.sql.functions.col;
import static dev.glint.sql.functions.udf;

import dev.glint.rdd.Tuple2;
import dev.glint.rdd.function.FilterFunction;
import dev.glint.rdd.function.FlatMapFunction;
import dev.glint.rdd.function.MapFunction;
import dev.glint.rdd.function.MapGroupsFunction;
import dev.glint.rdd.function.ReduceFunction;
import dev.glint.sql.Dataset;
import dev.glint.sql.Encoder;
import dev.glint.sql.Encoders;
import dev.glint.sql.GlintSession;
import dev.glint.sql.expressions.Aggregator;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.udf.UDF1;

/** Lambdas over a typed Dataset, each summed up in one figure. */
final class GlintTypedJobs {
  private static final Encoder<Review> BEAN = Encoders.bean(Review.class);

  private GlintTypedJobs() {}

  static long run(String name, GlintSession session) {
    Dataset<Review> reviews = session.table("reviews").as(BEAN);
    MapFunction<Review, Integer> product = Review::getProduct;
    Dataset<Long> figures =
        switch (name) {
          case "filter-map-filter" ->
              reviews
                  .filter((FilterFunction<Review>) review -> review.getStars() > 1)
                  .map((MapFunction<Review, Review>) Review::weighted, BEAN)
                  .filter((FilterFunction<Review>) review -> review.getText().length() > 16)
                  .select("stars")
                  .as(Encoders.LONG());
          case "flat-map" ->
              reviews
                  .flatMap((FlatMapFunction<Review, String>) Review::words, Encoders.STRING())
                  .distinct()
                  .selectExpr("length(value)")
                  .as(Encoders.LONG());
          case "map-groups" ->
              reviews
                  .groupByKey(product, Encoders.INT())
                  .mapGroups(
                      (MapGroupsFunction<Integer, Review, Long>)
                          (key, group) -> key * Review.letters(group),
                      Encoders.LONG());
          case "reduce-groups" ->
              reviews
                  .groupByKey(product, Encoders.INT())
                  .reduceGroups((ReduceFunction<Review>) (a, b) -> a.getId() > b.getId() ? a : b)
                  .map(
                      (MapFunction<Tuple2<Integer, Review>, Long>) last -> last._2().getId(),
                      Encoders.LONG());
          case "aggregator" ->
              reviews
                  .groupByKey(product, Encoders.INT())
                  .agg(new Stars().toColumn())
                  .map(
                      (MapFunction<Tuple2<Integer, Long>, Long>) pair -> pair._1() * pair._2(),
                      Encoders.LONG());
          case "udf" ->
              reviews
                  .select(
                      udf((UDF1<String, Integer>) String::hashCode, DataTypes.IntegerType)
                          .apply(col("text")))
                  .as(Encoders.LONG());
          case "to-rdd-and-back" ->
              session.createDataset(
                  reviews.rdd().map(review -> review.getId() % review.getStars()), Encoders.LONG());
          default -> throw new IllegalArgumentException("There is no job " + name);
        };
    return figures.toDF("figure").selectExpr("sum(figure)").first().getLong(0);
  }

  /** The stars of a group's reviews. */
  public static final class Stars extends Aggregator<Review, Long, Long> {
    private static final long serialVersionUID = 1;

    @Override
    public Long zero() {
      return 0L;
    }

    @Override
    public Long reduce(Long stars, Review review) {
      return stars + review.getStars();
    }

    @Override
    public Long merge(Long left, Long right) {
      return left + right;
    }

    @Override
    public Long finish(Long stars) {
      return stars;
    }

    @Override
    public Encoder<Long> bufferEncoder() {
      return Encoders.LONG();
    }

    @Override
    public Encoder<Long> outputEncoder() {
      return Encoders.LONG();
    }
  }
}
