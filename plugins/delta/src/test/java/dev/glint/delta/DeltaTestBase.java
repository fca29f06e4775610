package dev.glint.delta;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.sql.DataFrameWriter;
import dev.glint.sql.Dataset;
import dev.glint.sql.GlintSession;
import dev.glint.sql.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test class a session, and each test a folder whose table is {@code $t} in SQL. */
abstract class DeltaTestBase {
  static GlintSession session;

  @TempDir Path folder;

  @BeforeAll
  static void start(@TempDir Path warehouse) {
    session =
        GlintSession.builder()
            .master("local[2]")
            .config("glint.memory.limit", "128m")
            .config("spark.sql.session.timeZone", "Europe/Oslo")
            .config("spark.sql.warehouse.dir", warehouse.toString())
            .create();
  }

  @AfterAll
  static void stop() {
    session.stop();
  }

  String path() {
    return folder.resolve("My t%20").toString();
  }

  Path commit(long version) {
    return Path.of(path(), "_delta_log", "%020d.json".formatted(version));
  }

  Dataset<Row> sql(String text) {
    return session.sql(text.replace("$t", "delta.`" + path() + "`").replace("$p", path()));
  }

  void run(String... statements) {
    Stream.of(statements).forEach(this::sql);
  }

  /** The rows as text, sorted. */
  String rows(String query) {
    return rows(sql(query));
  }

  static String rows(Dataset<Row> rows) {
    return rows.selectExpr("cast(struct(*) AS STRING)").collectAsList().stream()
        .map(row -> row.getString(0))
        .sorted()
        .collect(Collectors.joining(" "));
  }

  DataFrameWriter<Row> writing(String query, String mode) {
    return sql(query).write().format("delta").mode(mode);
  }

  long version() {
    return sql("DESCRIBE HISTORY $t LIMIT 1").first().getLong(0);
  }

  List<Path> dataFiles() throws IOException {
    try (Stream<Path> all = Files.walk(Path.of(path()))) {
      return all.filter(file -> file.getFileName().toString().startsWith("part-")).toList();
    }
  }

  /** Adds a commit as another writer would; its JSON is written with apostrophes. */
  void log(long version, String... actions) throws IOException {
    Files.writeString(commit(version), String.join("\n", actions).replace('\'', '"'));
  }

  void assertFails(String message, String statement) {
    assertFails(message, () -> sql(statement).collectAsList());
  }

  static void assertFails(String message, Runnable work) {
    assertThatThrownBy(work::run).hasMessageContaining(message);
  }
}
