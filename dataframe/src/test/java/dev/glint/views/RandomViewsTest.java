package dev.glint.views;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Random queries over random views, against the same queries without them. */
class RandomViewsTest extends ViewTestBase {
  private static final int ROUNDS = Integer.getInteger("views.rounds", 40);
  private static final int QUERIES = 12;

  private static final List<String> SOURCES =
      List.of(
          "f",
          "f",
          "f JOIN d ON a = id",
          "d JOIN f ON id = a",
          "f LEFT JOIN d ON a = id",
          "f JOIN d ON a < id",
          "f JOIN d ON a = id JOIN (SELECT id AS other FROM d) ON b = other");
  private static final List<String> KEYS =
      List.of(
          "a",
          "b",
          "s",
          "z",
          "a % 2",
          "coalesce(b, 9)",
          "CAST(z AS STRING)",
          "a > b",
          "'one'",
          "id",
          "w");
  private static final List<String> CONDITIONS =
      List.of(
          "a > 1",
          "a >= 1",
          "a >= 2",
          "a < 3",
          "a <= 3",
          "a = 2",
          "a <> 2",
          "a IN (2, 3)",
          "a IN (1, NULL)",
          "a NOT IN (0, 1)",
          "a IS NULL",
          "a IS NOT NULL",
          "a <=> b",
          "a = b",
          "b < a",
          "b = 1 OR b = 2",
          "a = 2 OR s = 's1'",
          "s LIKE '%1'",
          "z = 0",
          "z > 0",
          "x > 5",
          "a = 99",
          "1 = 0",
          "b <> 0 AND 6 div b > 2",
          "a IN (SELECT min(id) + 1 FROM d)",
          "id > 1",
          "w = 'w1'");
  private static final List<String> CALLS =
      List.of(
          "count(*)",
          "count(x)",
          "sum(x)",
          "avg(x)",
          "min(x)",
          "max(x)",
          "sum(m)",
          "avg(m)",
          "try_sum(big)",
          "avg(big)",
          "sum(big)",
          "avg(z)",
          "min(z)",
          "max(s)",
          "max(a)",
          "sum(a)",
          "count(DISTINCT b)",
          "sum(DISTINCT a)",
          "count(DISTINCT x)",
          "sum(x) FILTER (WHERE b = 1)",
          "sum(x * b)",
          "median(x)",
          "min(w)",
          "sum(id)");

  private final Random random = new Random(Long.getLong("views.seed", 17));

  RandomViewsTest() {
    super(false);
  }

  /** The parts of a query. One without calls does not group. */
  private record Shape(
      String source, List<String> conditions, List<String> keys, List<String> calls) {
    String sql(String grouping) {
      List<String> items = new ArrayList<>();
      for (List<String> part : List.of(keys, calls)) {
        part.forEach(item -> items.add(item + " AS c" + items.size()));
      }
      return "SELECT "
          + (items.isEmpty() ? "x, b" : String.join(", ", items))
          + " FROM "
          + source
          + (conditions.isEmpty() ? "" : " WHERE (" + String.join(") AND (", conditions) + ")")
          + (keys.isEmpty() || calls.isEmpty()
              ? ""
              : " GROUP BY " + String.join(", ", keys) + grouping);
    }
  }

  @Test
  void viewsChangeNoAnswer() {
    run(
        """
    CREATE TABLE f AS SELECT nullif(pmod(hash(id, 1), 5), 4) AS a, nullif(pmod(hash(id, 2), 4), 3) AS b,
      's' || nullif(id % 3, 2) AS s, get(array(0D, -0.0D, 1.5D, double('NaN')), pmod(hash(id, 3), 5)) AS z,
      IF(pmod(hash(id, 1), 5) = 0, NULL, pmod(hash(id, 4), 20)) AS x, CAST(hash(id, 5) / 1000 AS DECIMAL(12, 3)) AS m,
      hash(id, 6) * 4000000000 AS big
    FROM range(2000)""",
        "CREATE TABLE d AS SELECT * FROM VALUES (0, 'w0'), (1, 'w1'), (2, 'w1'), (2, NULL), (7, 'w2'), (NULL, 'w0') AS t(id, w)");
    int rewritten = 0;
    for (int round = 0; round < ROUNDS; round++) {
      run("SET spark.sql.ansi.enabled = " + random.nextBoolean());
      List<Shape> views = List.of(view(), view());
      for (int i = 0; i < views.size(); i++) {
        run("CREATE OR REPLACE MATERIALIZED VIEW v" + i + " AS " + views.get(i).sql(""));
      }
      for (int i = 0; i < QUERIES; i++) {
        String query = near(pick(views)).sql(pick(List.of("", "", "", " WITH ROLLUP")));
        rewritten += viewsIn(session.sql(query)).isEmpty() ? 0 : 1;
        try {
          assertSameAnswer(query);
        } catch (AssertionError e) {
          throw new AssertionError("With the views " + views + e.getMessage(), e);
        }
      }
    }
    assertThat(rewritten).as("queries that read a view").isGreaterThan(ROUNDS * QUERIES / 4);
  }

  private Shape view() {
    String source = pick(SOURCES);
    List<String> calls =
        random.nextInt(5) == 0
            ? List.of()
            : some(CALLS, 8, source).stream().filter(call -> !call.equals("sum(big)")).toList();
    Set<String> keys =
        new LinkedHashSet<>(
            calls.isEmpty()
                ? List.of("a", "b", "x", "z", "s")
                : some(KEYS, random.nextInt(6), source));
    // Most conditions read these.
    keys.addAll(random.nextBoolean() ? List.of("a", "b") : List.of());
    return new Shape(source, some(CONDITIONS, random.nextInt(3), source), List.copyOf(keys), calls);
  }

  /** A query that has most of its parts from a view. */
  private Shape near(Shape view) {
    String source =
        view.source().equals("f") && random.nextInt(3) == 0 ? pick(SOURCES) : view.source();
    List<String> conditions = new ArrayList<>(view.conditions());
    conditions.removeIf(condition -> random.nextInt(6) == 0);
    conditions.addAll(some(CONDITIONS, random.nextInt(2), source));
    return new Shape(
        source, conditions, varied(view.keys(), KEYS, source), varied(view.calls(), CALLS, source));
  }

  private List<String> varied(List<String> own, List<String> all, String source) {
    List<String> parts = new ArrayList<>(own);
    parts.removeIf(part -> random.nextInt(3) == 0);
    parts.addAll(some(all, random.nextInt(4) == 0 ? 1 : 0, source));
    return parts.stream().distinct().toList();
  }

  private List<String> some(List<String> all, int count, String source) {
    List<String> usable =
        all.stream()
            .filter(
                part ->
                    !source.equals("f")
                        || part.contains("SELECT")
                        || !part.matches(".*\\b(id|w)\\b.*"))
            .toList();
    return Stream.generate(() -> pick(usable)).limit(count).distinct().toList();
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
