package dev.glint.examples.comparison;

import dev.glint.rdd.Tuple2;
import java.util.List;

/** With SQL text, which becomes the same plans as the DataFrame calls. */
record SqlJobs(Shop shop) implements ComparedJobs {
  @Override
  public List<Tuple2<String, Long>> wordCount() {
    return run(
        "SELECT word, count(*) FROM (SELECT explode(split(note, ' ')) AS word FROM sales) GROUP BY word");
  }

  @Override
  public List<Tuple2<String, Long>> filterAndSum() {
    return run("SELECT 'total', coalesce(sum(cents), 0) FROM sales WHERE cents > ?", LARGE_SALE);
  }

  @Override
  public List<Tuple2<String, Long>> groupBy() {
    return run("SELECT city, sum(cents) FROM sales GROUP BY city");
  }

  @Override
  public List<Tuple2<String, Long>> join() {
    return run(
        "SELECT segment, sum(cents) FROM sales JOIN customers ON customer = id GROUP BY segment");
  }

  @Override
  public List<Tuple2<String, Long>> topThree() {
    return run(
        "SELECT city, cents FROM sales QUALIFY row_number() OVER (PARTITION BY city ORDER BY cents DESC) <= 3");
  }

  private List<Tuple2<String, Long>> run(String sql, Object... parameters) {
    return DataFrameJobs.pairs(shop.session().sql(sql, parameters));
  }
}
