package dev.glint.queries;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.sql.GlintSession;
import dev.glint.sql.Row;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Frames from the start of a partition, beside moving frames that reach as far. */
class RunningAggregatesTest {
  private static GlintSession session;

  @BeforeAll
  static void start() {
    session = GlintSession.builder().master("local[2]").getOrCreate();
  }

  @AfterAll
  static void stop() {
    session.stop();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "PARTITION BY id % 3 ORDER BY id ROWS BETWEEN ? PRECEDING AND CURRENT ROW",
        "PARTITION BY id % 900 ORDER BY id ROWS BETWEEN ? PRECEDING AND 2 PRECEDING",
        "PARTITION BY id % 2 ORDER BY id ROWS BETWEEN ? PRECEDING AND 5000 FOLLOWING",
        "ORDER BY id DIV 9000 RANGE BETWEEN ? PRECEDING AND CURRENT ROW"
      })
  void agreeWithMovingFrames(String window) {
    String calls =
        """
        struct(sum(v) OVER ?, avg(v) OVER ?, count(v) OVER ?, min(v) OVER ?, max(string(v)) OVER ?,
          sum(v * 1000000000000000000BD) OVER ?, sum(double(v)) OVER ?,
          sum(v) FILTER (WHERE id % 5 = 0) OVER ?)
        """;
    String query =
        """
        SELECT count(*), count_if(running <=> moving AND abs(coalesce(a - b, 0)) < 1e-6) FROM (
          SELECT %s AS running, %s AS moving, stddev(v) OVER r AS a, stddev(v) OVER m AS b
          FROM (SELECT id, IF(id %% 7 < 2, NULL, id * 7919 %% 1000 - 400) AS v FROM range(20000))
          WINDOW r AS (%s), m AS (%s))
        """
            .formatted(
                calls.replace("?", "r"),
                calls.replace("?", "m"),
                window.replace("?", "UNBOUNDED"),
                window.replace("?", "20000"));
    Row counts = session.sql(query).first();
    assertThat(counts.getLong(1)).isEqualTo(counts.getLong(0)).isEqualTo(20_000);
  }

  @Test
  void doublesAreAddedInTheOrderOfTheirRows() {
    List<Row> rows =
        session
            .sql("SELECT sum(1D / (id + 1)) OVER (ORDER BY id) FROM range(5000) ORDER BY id")
            .collectAsList();
    double sum = 0;
    for (int id = 0; id < 5000; id++) {
      sum += 1.0 / (id + 1);
      assertThat(rows.get(id).getDouble(0)).isEqualTo(sum);
    }
  }
}
