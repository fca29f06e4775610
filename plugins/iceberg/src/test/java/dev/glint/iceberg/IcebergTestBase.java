package dev.glint.iceberg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.core.settings.StorageSettings;
import dev.glint.sql.Dataset;
import dev.glint.sql.GlintSession;
import dev.glint.sql.Row;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.apache.iceberg.BaseTable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a session whose catalog {@code lake} is a Hadoop catalog in a new folder. */
abstract class IcebergTestBase {
  static final String SPARK_CATALOG = "org.apache.iceberg.spark.SparkCatalog";

  private static GlintSession engine;

  @TempDir Path folder;
  GlintSession session;

  @BeforeAll
  static void start() {
    engine =
        GlintSession.builder()
            .master("local[2]")
            .config("glint.memory.limit", "256m")
            .config("spark.sql.warehouse.dir", ":memory:")
            .config("spark.sql.session.timeZone", "UTC")
            .create();
  }

  @AfterAll
  static void stop() {
    engine.stop();
  }

  @BeforeEach
  void connect() {
    session = engine.newSession();
    declare("lake", "type", "hadoop", "warehouse", folder.toString());
  }

  void declare(String catalog, String... options) {
    session.conf().set("spark.sql.catalog." + catalog, SPARK_CATALOG);
    for (int i = 0; i < options.length; i += 2) {
      session.conf().set("spark.sql.catalog." + catalog + "." + options[i], options[i + 1]);
    }
  }

  void run(String... statements) {
    for (String statement : statements) {
      session.sql(statement).collectAsList();
    }
  }

  /** The rows in the order of their text. */
  static String text(Dataset<Row> rows) {
    return rows.selectExpr("cast(struct(*) AS STRING)").collectAsList().stream()
        .map(row -> row.getString(0))
        .sorted()
        .collect(Collectors.joining(" "));
  }

  void check(String query, String rows) {
    assertThat(text(session.sql(query))).as(query).isEqualTo(rows);
  }

  void fails(String statement, String message) {
    assertThatThrownBy(() -> run(statement)).as(statement).hasMessageContaining(message);
  }

  long number(String query) {
    return session.sql(query).first().getLong(0);
  }

  /** The table {@code lake.db.t}, as the library has it. */
  BaseTable library() {
    return new BaseTable(
        new FolderOperations(
            folder.resolve("db/t").toString(), new IcebergFileIo(StorageSettings.NONE)),
        "t");
  }
}
