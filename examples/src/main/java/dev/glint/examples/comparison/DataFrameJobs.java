package dev.glint.examples.comparison;

import static dev.glint.sql.functions.col;
import static dev.glint.sql.functions.desc;
import static dev.glint.sql.functions.explode;
import static dev.glint.sql.functions.lit;
import static dev.glint.sql.functions.row_number;
import static dev.glint.sql.functions.split;
import static dev.glint.sql.functions.sum;

import dev.glint.rdd.Tuple2;
import dev.glint.sql.Dataset;
import dev.glint.sql.Encoders;
import dev.glint.sql.Row;
import dev.glint.sql.expressions.Window;
import java.util.List;

/** With columns, which the optimizer sees into. */
record DataFrameJobs(Shop shop) implements ComparedJobs {
  @Override
  public List<Tuple2<String, Long>> wordCount() {
    return pairs(
        shop.sales().select(explode(split(col("note"), " ")).as("word")).groupBy("word").count());
  }

  @Override
  public List<Tuple2<String, Long>> filterAndSum() {
    return pairs(
        shop.sales()
            .where(col("cents").gt(LARGE_SALE))
            .agg(lit("total"), sum("cents"))
            .na()
            .fill(0));
  }

  @Override
  public List<Tuple2<String, Long>> groupBy() {
    return pairs(shop.sales().groupBy("city").sum("cents"));
  }

  @Override
  public List<Tuple2<String, Long>> join() {
    return pairs(
        shop.sales()
            .join(shop.customers(), col("customer").equalTo(col("id")))
            .groupBy("segment")
            .sum("cents"));
  }

  @Override
  public List<Tuple2<String, Long>> topThree() {
    return pairs(
        shop.sales()
            .withColumn(
                "place", row_number().over(Window.partitionBy("city").orderBy(desc("cents"))))
            .where(col("place").leq(3))
            .select("city", "cents"));
  }

  static List<Tuple2<String, Long>> pairs(Dataset<Row> rows) {
    return rows.as(Encoders.tuple(Encoders.STRING(), Encoders.LONG())).collectAsList();
  }
}
