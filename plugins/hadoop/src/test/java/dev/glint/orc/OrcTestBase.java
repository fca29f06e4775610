package dev.glint.orc;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.sql.Dataset;
import dev.glint.sql.GlintSession;
import dev.glint.sql.Row;
import java.io.IOException;
import java.nio.file.Path;
import java.util.TimeZone;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hive.ql.exec.vector.VectorizedRowBatch;
import org.apache.orc.OrcFile;
import org.apache.orc.TypeDescription;
import org.apache.orc.Writer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test class a session, in a JVM whose zone has summer time. */
abstract class OrcTestBase {
  private static final TimeZone USUAL_ZONE = TimeZone.getDefault();
  static GlintSession session;

  @TempDir Path folder;

  @BeforeAll
  static void start() {
    TimeZone.setDefault(TimeZone.getTimeZone("America/Los_Angeles"));
    session =
        GlintSession.builder()
            .master("local[2]")
            .config("glint.memory.limit", "128m")
            .config("spark.sql.session.timeZone", "America/Los_Angeles")
            .create();
  }

  @AfterAll
  static void stop() {
    session.stop();
    TimeZone.setDefault(USUAL_ZONE);
  }

  /** Each kind of run, with and without NULLs, and strings with and without a dictionary. */
  static Dataset<Row> everyType(int rows) {
    return session.sql(
        """
        SELECT id, nullif(id %% 3 = 0, id %% 7 = 0) AS b, tinyint(id DIV 4 %% 255 - 127) AS y, smallint(hash(id) %% 30000) AS h, int(id DIV 5) AS runs,
          -id * id AS falling, if(id %% 97 = 0, xxhash64(id) DIV 1024, id %% 50 * 7 %% 31 - 9) AS patched, if(id %% 11 = 0, NULL, xxhash64(id)) AS wide,
          if(id %% 13 = 0, NULL, float(id / 4)) AS f, id / 7 AS d, CAST(nullif(-id, -5) / 8 AS DECIMAL(9, 3)) AS small, CAST(xxhash64(id) DIV 10 AS DECIMAL(18)) AS full,
          CAST(CAST(id AS DECIMAL(8)) * if(id %% 2 = 0, 1.5, -12345678901234567890123.0123) AS DECIMAL(38, 4)) AS large,
          if(id %% 3 = 0, NULL, 'é' || id) AS s, nullif('w' || id %% 9, 'w4') AS word, unhex(hex(id)) AS bin,
          date_add(DATE '1582-10-01', int(id * 9)) AS day, timestamp_micros(id * 999999999123 - 4000000000000000) AS ts, CAST(timestamp_micros(id) AS TIMESTAMP_NTZ) AS ntz,
          CAST(time_from_micros(id * 1001) AS TIME(3)) AS clock,
          make_ym_interval(1, int(id)) AS ym, make_dt_interval(1, 2, 3, id) AS dt, if(id %% 4 = 0, NULL, array_repeat(nullif(id %% 5, 1), int(id %% 3))) AS a,
          map('k' || id %% 3, array(string(id))) AS m, if(id %% 5 = 0, NULL, named_struct('x', nullif(id, 2), 'y', array(named_struct('z', 1.5)))) AS st
        FROM range(0, %d, 1, 1)"""
            .formatted(rows));
  }

  static String text(Dataset<Row> rows) {
    return rows.selectExpr("cast(struct(*) AS STRING)").collectAsList().stream()
        .map(row -> row.getString(0))
        .collect(Collectors.joining(" "));
  }

  static void assertFails(String message, Runnable work) {
    assertThatThrownBy(work::run).hasMessageContaining(message);
  }

  /** Writes one file, with options as keys and values in turn. */
  String save(Dataset<Row> rows, String name, String... options) {
    dev.glint.sql.DataFrameWriter<Row> writer = rows.write().option("singleFile", true);
    for (int i = 0; i < options.length; i += 2) {
      writer.option(options[i], options[i + 1]);
    }
    writer.orc(folder.resolve(name).toString());
    return folder.resolve(name).toString();
  }

  /** Writes one row with ORC's library, as Hive does. */
  String writeAsHive(String name, String type, Consumer<VectorizedRowBatch> row)
      throws IOException {
    TypeDescription schema = TypeDescription.fromString(type);
    String path = folder.resolve(name).toString();
    Configuration settings = new Configuration(false);
    try (org.apache.hadoop.fs.RawLocalFileSystem files =
        new org.apache.hadoop.fs.RawLocalFileSystem()) {
      files.initialize(java.net.URI.create("file:///"), settings);
      try (Writer writer =
          OrcFile.createWriter(
              new org.apache.hadoop.fs.Path(path),
              OrcFile.writerOptions(settings).fileSystem(files).setSchema(schema))) {
        VectorizedRowBatch batch = schema.createRowBatch();
        batch.size = 1;
        row.accept(batch);
        writer.addRowBatch(batch);
      }
    }
    return path;
  }
}
