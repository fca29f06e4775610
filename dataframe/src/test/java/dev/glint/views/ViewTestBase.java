package dev.glint.views;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.sql.Dataset;
import dev.glint.sql.GlintSession;
import dev.glint.sql.QueryException;
import dev.glint.sql.Row;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a warehouse of its own, and runs queries with and without its views. */
abstract class ViewTestBase {
  @TempDir Path folder;
  GlintSession session;
  private final boolean inFolder;

  ViewTestBase(boolean inFolder) {
    this.inFolder = inFolder;
  }

  @BeforeEach
  void start() {
    session = open();
  }

  @AfterEach
  void stop() {
    session.stop();
  }

  /** Another engine, which shares only the folder with the first, as another process would. */
  GlintSession open() {
    return GlintSession.builder()
        .master("local[2]")
        .config("spark.sql.session.timeZone", "UTC")
        .config(
            "spark.sql.warehouse.dir",
            inFolder ? folder.resolve("warehouse").toString() : ":memory:")
        .create();
  }

  void run(String... statements) {
    for (String statement : statements) {
      session.sql(statement);
    }
  }

  /** Checks that a query reads just these views, and gives what it gives without them. */
  void assertUses(String views, String query) {
    assertThat(viewsIn(session.sql(query))).as(query).isEqualTo(views);
    assertSameAnswer(query);
  }

  void assertSameAnswer(String query) {
    List<String> with = answer(query);
    session.conf().set("glint.sql.materializedViews", "false");
    try {
      assertThat(with).as(query).isEqualTo(answer(query));
    } finally {
      session.conf().unset("glint.sql.materializedViews");
    }
  }

  /** The names of the views in a query's plan, in order. */
  static String viewsIn(Dataset<?> query) {
    String plan = explained(query);
    return Pattern.compile("materialized view default\\.(\\w+)")
        .matcher(plan)
        .results()
        .map(found -> found.group(1))
        .distinct()
        .sorted()
        .collect(Collectors.joining(" "));
  }

  private static String explained(Dataset<?> query) {
    query.createOrReplaceTempView("explained");
    return query.sparkSession().sql("EXPLAIN TABLE explained").first().getString(0);
  }

  /** The schema and the rows, or the error's condition. */
  List<String> answer(String query) {
    Dataset<Row> result = session.sql(query);
    try {
      Stream<String> rows = result.collectAsList().stream().map(String::valueOf);
      return Stream.concat(
              Stream.of(result.schema().json()), query.contains("ORDER BY") ? rows : rows.sorted())
          .toList();
    } catch (QueryException e) {
      return List.of(e.getCondition());
    }
  }

  String states() {
    return session.sql("SHOW MATERIALIZED VIEWS").collectAsList().stream()
        .map(row -> row.getString(2))
        .collect(Collectors.joining(" "));
  }
}
