package dev.glint.cli;

import dev.glint.cli.run.StandardStreams;
import dev.glint.core.plugin.PluginCommand;
import dev.glint.core.plugin.Plugins;
import dev.glint.session.state.SqlText;
import dev.glint.spi.catalog.TableFormat;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.BiPredicate;
import org.apache.commons.io.file.PathUtils;

/**
 * Runs common kinds of query on scratch files, so that a class-data archive holds their classes.
 */
final class TrainingRun {
  private static final String QUERIES =
      """
      SELECT dept, sum(pay) AS total, count(*), avg(pay), max(name), count(DISTINCT name) FROM t WHERE pay > 1.5 GROUP BY dept HAVING total > 0 ORDER BY total DESC;
      SELECT a.name, round(a.pay / 2, 1), year(a.hired), CASE WHEN b.id IS NULL THEN 'x' ELSE upper(b.dept) END FROM t a LEFT JOIN t b ON a.id = b.id + 1
        WHERE a.name LIKE 'A%' OR a.dept IN ('HR', 'Eng') AND a.hired BETWEEN DATE '2020-01-01' AND '2030-01-01' ORDER BY 1 LIMIT 5;
      WITH c AS (SELECT DISTINCT dept FROM t UNION ALL SELECT 'x') SELECT *, rank() OVER (PARTITION BY dept ORDER BY pay) FROM t JOIN c USING (dept)
        WHERE EXISTS (SELECT 1 FROM t u WHERE u.id = t.id) AND pay >= (SELECT min(pay) FROM t);
      SELECT explode(split(name, 'd')), CAST(pay AS DECIMAL(9, 2)), to_json(struct(id)), sha1(name) FROM t;
      DESCRIBE t;
      EXPLAIN SELECT count(*) FROM range(10)
      """;

  private static final String TABLE_FORMAT =
      """
      CREATE TABLE %1$s PARTITIONED BY (k) AS SELECT id, string(id) AS k FROM range(2);
      UPDATE %1$s SET id = 2 WHERE id = 1;
      SELECT sum(id) FROM %1$s WHERE k > '0' AND id > 0
      """;

  private TrainingRun() {}

  /** {@code command} runs the glint command, and tells whether that succeeded. */
  static void run(StandardStreams streams, BiPredicate<String[], StandardStreams> command)
      throws IOException {
    StandardStreams quiet = quiet(streams);
    Path folder = Files.createTempDirectory("glint-rehearsal");
    try {
      Path csv =
          Files.writeString(
              folder.resolve("t.csv"),
              "id,name,dept,pay,hired\n1,Ada,HR,60.5,2021-03-04\n2,Bo,Eng,80,2022-05-06\n");
      List<List<String>> runs = new ArrayList<>();
      for (String name : List.of("t.parquet", "t.json", "copy.csv")) {
        runs.add(
            List.of(
                "sql", "-t", "t=" + csv, "-o", folder.resolve(name).toString(), "SELECT * FROM t"));
        runs.add(List.of("sql", "-t", "t=" + folder.resolve(name), QUERIES));
      }
      if (!runs.stream()
          .allMatch(arguments -> command.test(arguments.toArray(new String[0]), quiet))) {
        throw new IOException("The rehearsal failed.");
      }
    } finally {
      PathUtils.deleteDirectory(folder);
    }
  }

  /** A plug-in that fails here only starts more slowly, so the others go on. */
  static void runPlugins(StandardStreams streams, BiPredicate<String[], StandardStreams> command)
      throws IOException {
    for (TableFormat format : Plugins.all(TableFormat.class)) {
      Path folder = Files.createTempDirectory("glint-rehearsal");
      String script =
          TABLE_FORMAT.formatted(
              SqlText.name(List.of(format.name(), folder.resolve("t").toString())));
      if (!command.test(new String[] {"sql", script}, quiet(streams))) {
        streams.err().println("The rehearsal of " + format.name() + " failed.");
      }
      PathUtils.deleteDirectory(folder);
    }
    for (PluginCommand plugin : ServiceLoader.load(PluginCommand.class, Plugins.loader())) {
      try {
        plugin.rehearse();
      } catch (IOException | RuntimeException e) {
        streams.err().println("The rehearsal of " + plugin.name() + " failed: " + e);
      }
    }
  }

  private static StandardStreams quiet(StandardStreams streams) {
    return new StandardStreams(
        InputStream.nullInputStream(),
        OutputStream.nullOutputStream(),
        streams.err(),
        false,
        false);
  }
}
