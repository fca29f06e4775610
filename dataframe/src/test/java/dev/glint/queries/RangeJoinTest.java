package dev.glint.queries;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.script.Replay;
import dev.glint.script.SessionClient;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Joins on inequalities and ORs, against the same conditions in a form that no index can serve. */
class RangeJoinTest {
  private static final List<String> CONDITIONS =
      List.of(
          "a.n < b.n",
          "a.n >= b.n",
          "a.n BETWEEN b.n AND b.m",
          "b.n > a.n AND b.n <= a.m",
          "a.n < b.m AND b.n < a.m",
          "a.id < b.id AND a.n BETWEEN b.n - 2 AND b.n + 2",
          "a.d <= b.d AND a.n > b.m",
          "a.s > b.s",
          "a.s BETWEEN b.s AND b.s || '5'",
          "a.wide < b.wide",
          "b.n <> 3 AND a.n < 20 / (b.n - 3)",
          "a.k = b.k AND a.n < b.n",
          "a.k <=> b.k AND a.n BETWEEN b.n AND b.m",
          "a.k = b.k AND b.n BETWEEN a.n AND a.m + 9",
          "a.n BETWEEN b.n AND b.n + b.id % 30",
          "a.n = b.n OR a.m = b.m",
          "a.n = b.n OR a.n IS NULL OR b.n IS NULL",
          "a.s = b.s AND a.id < b.id OR a.d <=> b.d OR a.wide = b.wide",
          "a.k = b.k AND (a.n IN (b.n, b.m) OR a.d = b.d)",
          "a.n = b.n OR a.m > b.m",
          "abs(a.n - b.n) <= 2",
          "a.k = b.k AND b.n - a.m BETWEEN -1 AND 3",
          "abs(a.d - b.d) <= 1.5",
          "a.d - b.d < 2",
          "a.d - b.d > 2",
          "abs(a.wide - b.wide) <= 2000000000000000000",
          "abs(a.n * 0.1F - b.n * 0.1F) <= 0.2F",
          "abs(a.n + 9000000000000000000 - (b.n + 9000000000000000000)) <= 1",
          "datediff(date_from_unix_date(a.n), date_from_unix_date(b.n)) BETWEEN 0 AND 2",
          "a.k = b.k AND a.n <> b.n");

  private static final List<String> FORMS =
      List.of(
          "SELECT a.id, b.id FROM a JOIN b ON %s",
          "SELECT a.id, b.id FROM a LEFT JOIN b ON %s",
          "SELECT a.id, b.id FROM a FULL JOIN b ON %s",
          "SELECT id FROM a SEMI JOIN b ON %s",
          "SELECT id FROM a ANTI JOIN b ON %s",
          "SELECT id FROM b ANTI JOIN a ON %s",
          "SELECT id FROM b SEMI JOIN (SELECT a.* FROM a, range(40)) a ON %s",
          "SELECT id, EXISTS (SELECT * FROM b WHERE %s) FROM a");

  private static final List<String> LOOK_UPS =
      List.of(
          "SELECT id, (SELECT max(b.$) FROM b WHERE %s) FROM a",
          "SELECT id, (SELECT min(b.$) FROM b WHERE %s) FROM a",
          "SELECT id, (SELECT b.id FROM b WHERE %s ORDER BY b.$ DESC, b.id LIMIT 1) FROM a",
          "SELECT a.k, max(b.$) FROM b JOIN a ON %s GROUP BY a.k",
          "SELECT a.id, max(b.$), count(*) FROM a LEFT JOIN b ON %s GROUP BY a.id",
          "SELECT a.id, max(b.$) FROM b LEFT JOIN a ON %s GROUP BY a.id",
          "SELECT b.k, max(b.$) FROM a JOIN b ON %s GROUP BY b.k",
          "SELECT * FROM (SELECT a.id, b.id, rank() OVER (PARTITION BY a.id ORDER BY b.$) r FROM a LEFT JOIN b ON %s) WHERE r <= 4");

  @Test
  void asOfLookUpsGiveTheRowsOfANestedLoop() throws Exception {
    try (SessionClient client = new SessionClient(Replay.PLAIN.settings())) {
      client.run(table("a", 25));
      client.run(table("b", 90));
      for (String column : List.of("n", "d", "s")) {
        for (String condition :
            List.of("a.k = b.k AND b.$ <= a.$", "b.$ < a.$", "a.k <=> b.k AND b.$ > a.$")) {
          for (String form : LOOK_UPS) {
            String query = form.formatted(condition).replace("$", column);
            assertThat(client.run(query).rows())
                .as(query)
                .containsExactlyInAnyOrderElementsOf(
                    client
                        .run(
                            form.formatted("coalesce(" + condition + ", a.id + b.id < 0)")
                                .replace("$", column))
                        .rows());
          }
        }
      }
      for (String form : List.of(LOOK_UPS.get(0), LOOK_UPS.get(2), LOOK_UPS.get(3))) {
        assertThat(
                client
                    .run("EXPLAIN " + form.formatted("a.k = b.k AND b.n < a.n").replace("$", "n"))
                    .rows()
                    .toString())
            .contains("nearest 1");
      }
    }
  }

  @Test
  void aDifferenceIsIndexedUnlessItCanWrapAround() throws Exception {
    try (SessionClient client = new SessionClient(Replay.PLAIN.settings())) {
      String query =
          "SELECT count(*) FROM range(3) a JOIN (SELECT id + 9223372036854775805 AS id FROM range(3)) b ON abs((a.id - 9223372036854775807) - b.id) < 3";
      assertThat(client.run("EXPLAIN " + query).rows().toString()).contains("RangeJoin");
      client.run("SET spark.sql.ansi.enabled = false");
      assertThat(client.run(query).rows().toString()).matches("\\[+1]+");
    }
  }

  private static String table(String name, int rows) {
    return """
        CREATE TEMP VIEW %s AS
        SELECT id, nullif(id %% 3, 2) AS k, n, n + id %% 5 - 1 AS m, 'prefix' || n AS s,
          elt(CAST(id %% 7 AS INT) + 1, 'NaN', '-0.0', '0', '-Inf', '1.5', '-2', NULL)::DOUBLE AS d,
          CAST(n - 10 AS DECIMAL(38)) * 1000000000000000000 AS wide
        FROM (SELECT id, nullif(pmod(hash(id, '%1$s'), 24), 7) AS n FROM range(%d))
        """
        .formatted(name, rows);
  }

  @ParameterizedTest
  @EnumSource(Replay.class)
  void givesTheRowsOfANestedLoop(Replay replay) throws Exception {
    try (SessionClient client = new SessionClient(replay.settings())) {
      client.run(table("a", 11));
      client.run(table("b", 70));
      for (String condition : CONDITIONS) {
        for (String form : FORMS) {
          assertThat(client.run(form.formatted(condition)).rows())
              .as(form, condition)
              .containsExactlyInAnyOrderElementsOf(
                  client
                      .run(form.formatted("coalesce(" + condition + ", a.id + b.id < 0)"))
                      .rows());
        }
      }
      assertThat(
              client.run("EXPLAIN " + FORMS.get(0).formatted(CONDITIONS.get(2))).rows().toString())
          .contains("RangeJoin");
      assertThat(
              client
                  .run("EXPLAIN " + FORMS.get(0).formatted("a.n = b.n OR a.m = b.m"))
                  .rows()
                  .toString())
          .contains("any of");
    }
  }
}
