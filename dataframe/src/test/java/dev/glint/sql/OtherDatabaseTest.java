package dev.glint.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Properties;
import org.junit.jupiter.api.Test;

class OtherDatabaseTest {
  private static final String URL = "jdbc:duckdb:";
  private static final String NUMBERS = "(SELECT i, i % 10 AS digit FROM range(100) t(i)) numbers";

  private final GlintSession session =
      GlintSession.builder().master("local[2]").getOrCreate().newSession();

  @Test
  void partitionsOfATableAreFilteredAndCounted() {
    Dataset<Row> ranges = session.read().jdbc(URL, NUMBERS, "i", 0, 100, 3, new Properties());
    assertThat(ranges.count()).isEqualTo(100);
    assertThat(ranges.where("digit = 7 AND i > 30").selectExpr("sum(i)").first().getLong(0))
        .isEqualTo(469);
    String[] predicates = {"i < 5", "i > 97"};
    assertThat(session.read().jdbc(URL, NUMBERS, predicates, new Properties()).count())
        .isEqualTo(7);
  }

  @Test
  void customSchemaChangesTypes() {
    Dataset<Row> rows =
        session
            .read()
            .format("jdbc")
            .option("url", URL)
            .option("query", "SELECT 1.4::DECIMAL(2, 1) AS price, 5 AS code")
            .option("customSchema", "price DECIMAL(2, 0), code STRING")
            .load();
    assertThat(rows.where("price = 1").first().getString(1)).isEqualTo("5");
  }
}
