package dev.glint.benchmarks.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Spark, tuned for one small machine. Its jobs are those of {@link GlintEngine}, line for line. */
final class SparkEngine implements MeasuredEngine {
  private final SparkSession session;
  private final int threads;

  SparkEngine(int threads) {
    this.threads = threads;
    this.session =
        SparkSession.builder()
            .master("local[" + threads + "]")
            .config("spark.ui.enabled", false)
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .config("spark.sql.shuffle.partitions", 2L * threads)
            .config("spark.sql.files.maxPartitionBytes", "64m")
            .config("spark.sql.autoBroadcastJoinThreshold", "32m")
            .getOrCreate();
  }

  @Override
  public void register(String table, String file) {
    Dataset<Row> rows =
        file.endsWith(".csv")
            ? session
                .read()
                .option("header", true)
                .option("inferSchema", true)
                .option("escape", "\"")
                .csv(file)
            : session.read().format(file.substring(file.lastIndexOf('.') + 1)).load(file);
    rows.createOrReplaceTempView(table);
  }

  @Override
  public List<@Nullable Object[]> query(String sql) {
    List<@Nullable Object[]> rows = new ArrayList<>();
    for (Row row : session.sql(sql).collectAsList()) {
      Object[] values = new Object[row.length()];
      Arrays.setAll(values, row::get);
      rows.add(values);
    }
    return rows;
  }

  @Override
  public long job(String name, String file) {
    return file.endsWith(".parquet") ? SparkTypedJobs.run(name, session) : rddJob(name, file);
  }

  private long rddJob(String name, String file) {
    JavaRDD<String> lines =
        JavaSparkContext.fromSparkContext(session.sparkContext())
            .textFile(file, 2 * threads)
            .filter(Link::isData);
    JavaPairRDD<Long, Long> links =
        lines.mapToPair(line -> new Tuple2<>(Link.source(line), Link.target(line)));
    return switch (name) {
      case "word-count" ->
          lines
              .flatMap(Link::words)
              .mapToPair(word -> new Tuple2<>(word, 1L))
              .reduceByKey(Long::sum)
              .values()
              .map(count -> count * count)
              .reduce(Long::sum);
      case "group" -> links.groupByKey().values().map(Link::spread).reduce(Long::sum);
      case "join" ->
          links
              .join(links.reduceByKey(Math::max))
              .values()
              .map(pair -> pair._2() - pair._1())
              .reduce(Long::sum);
      case "sort" ->
          links
              .sortByKey()
              .keys()
              .zipWithIndex()
              .map(pair -> pair._1() ^ pair._2())
              .reduce(Long::sum);
      case "distinct" -> links.values().distinct().count();
      default -> throw new IllegalArgumentException("There is no job " + name);
    };
  }

  @Override
  public void close() {
    session.stop();
  }
}
