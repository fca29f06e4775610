package dev.glint.queries;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.script.Replay;
import dev.glint.script.SessionClient;
import java.util.List;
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
