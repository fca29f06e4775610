package dev.glint.benchmarks.engine;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.udf;

import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.api.java.function.MapGroupsFunction;
import org.apache.spark.api.java.function.ReduceFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.expressions.Aggregator;
import org.apache.spark.sql.types.DataTypes;
import scala.Tuple2;

/** The jobs of {@link GlintTypedJobs}, line for line. */
final class SparkTypedJobs {
  private static final Encoder<Review> BEAN = Encoders.bean(Review.class);

  private SparkTypedJobs() {}

  static long run(String name, SparkSession session) {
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
                  reviews.javaRDD().map(review -> review.getId() % review.getStars()).rdd(),
                  Encoders.LONG());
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
