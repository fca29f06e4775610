package dev.glint.benchmarks.engine;

import dev.glint.rdd.PairRDD;
import dev.glint.rdd.RDD;
import dev.glint.rdd.Tuple2;
import dev.glint.sql.Dataset;
import dev.glint.sql.GlintSession;
import dev.glint.sql.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Glint, on its default settings. */
final class GlintEngine implements MeasuredEngine {
  private final GlintSession session;
  private final int threads;
  private final Map<String, String> files = new HashMap<>();

  GlintEngine(int threads) {
    this.threads = threads;
    this.session = GlintSession.builder().master("local[" + threads + "]").getOrCreate();
  }

  @Override
  public void register(String table, String file) {
    Dataset<Row> rows =
        file.endsWith(".csv")
            ? session.read().option("header", true).option("inferSchema", true).csv(file)
            : session.read().format(file.substring(file.lastIndexOf('.') + 1)).load(file);
    rows.createOrReplaceTempView(table);
    files.put(table, file);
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

  /** A stored view cannot read a temporary one, so {@code :visits} stands for that table's file. */
  @Override
  public void prepare(String statement) {
    session.sql(
        Pattern.compile(":(\\w+)")
            .matcher(statement)
            .replaceAll(
                name -> Matcher.quoteReplacement("parquet.`" + files.get(name.group(1)) + "`")));
  }

  @Override
  public long job(String name, String file) {
    return file.endsWith(".parquet") ? GlintTypedJobs.run(name, session) : rddJob(name, file);
  }

  private long rddJob(String name, String file) {
    RDD<String> lines = session.context().textFile(file, 2 * threads).filter(Link::isData);
    PairRDD<Long, Long> links =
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
