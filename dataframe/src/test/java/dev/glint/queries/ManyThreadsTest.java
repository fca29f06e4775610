package dev.glint.queries;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.sql.GlintSession;
import dev.glint.sql.Row;
import dev.glint.sql.RowFactory;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Which work is shared among tasks, as the critical path shows, and that it stays right. */
class ManyThreadsTest {
  private static final int ROWS = 300_000;
  private static GlintSession session;

  @BeforeAll
  static void start() {
    session = GlintSession.builder().master("local[16]").getOrCreate();
  }

  @AfterAll
  static void stop() {
    session.stop();
  }

  @Test
  void aWindowWithoutPartitionsRunsInManyTasks() {
    String query =
        """
        SELECT id, rank() OVER w, dense_rank() OVER w, count(*) OVER w,
               lag(id, 5000) OVER (ORDER BY id), sum(id) OVER (), sum(id / 7D) OVER ()
        FROM range(%d) WINDOW w AS (ORDER BY id DIV 10)
        """
            .formatted(ROWS);
    List<Row> rows = session.sql(query + " ORDER BY id").collectAsList();

    assertThat(rows).hasSize(ROWS);
    for (int id = 0; id < ROWS; id++) {
      Row expected =
          RowFactory.create(
              (long) id,
              id / 10 * 10 + 1,
              id / 10 + 1,
              id / 10 * 10 + 10L,
              id < 5000 ? null : (Object) (id - 5000L),
              ROWS * (ROWS - 1L) / 2,
              rows.get(0).get(6));
      if (!expected.equals(rows.get(id))) {
        assertThat(rows.get(id)).isEqualTo(expected);
      }
    }
    assertThat(criticalPath(query)).contains("planning", "longest of").doesNotContain("only task");
  }

  @Test
  void aFrameOfValuesKeepsItsWindowInOneTask() {
    assertThat(
            criticalPath(
                "SELECT sum(id) OVER (ORDER BY id RANGE 3 PRECEDING) FROM range(%d)"
                    .formatted(ROWS)))
        .contains("only task");
  }

  @Test
  void thePathLeadsThroughTheBuildingOfAJoinsTable() {
    assertThat(
            criticalPath(
                "SELECT * FROM range(%d) a JOIN range(%d) b USING (id)".formatted(ROWS, ROWS)))
        .containsPattern("[0-9.]+ ms, [0-9.]+% of [0-9.]+ ms of work")
        .contains("building join tables");
  }

  private static String criticalPath(String query) {
    String text = session.sql("EXPLAIN ANALYZE " + query).first().getString(0);
    return text.substring(text.indexOf("== Critical Path =="));
  }
}
