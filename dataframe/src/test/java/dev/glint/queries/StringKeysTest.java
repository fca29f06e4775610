package dev.glint.queries;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.sql.GlintSession;
import dev.glint.sql.Row;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Groups by strings that are dictionaries in a join's table, a hash table or a shuffle. */
class StringKeysTest {
  private static final int ROWS = 60_000;
  private static GlintSession session;

  record Key(String sql, LongFunction<String> value) {
    @Override
    public String toString() {
      return sql;
    }
  }

  @BeforeAll
  static void start() {
    session = GlintSession.builder().master("local[2]").getOrCreate();
  }

  @AfterAll
  static void stop() {
    session.stop();
  }

  static Stream<Key> keys() {
    return Stream.of(
        new Key(
            "nullif(repeat('k', id % 40), 'kk')",
            id -> id % 40 == 2 ? null : "k".repeat((int) (id % 40))),
        // Too many values, but only after many batches.
        new Key("CAST(id % 20000 DIV 10 AS STRING)", id -> Long.toString(id % 20_000 / 10)),
        new Key("CAST(id % 9000 AS STRING)", id -> Long.toString(id % 9000)),
        new Key(
            "repeat('x', IF(id % 20000 = 15000, 5000, 1))",
            id -> "x".repeat(id % 20_000 == 15_000 ? 5000 : 1)));
  }

  @ParameterizedTest
  @MethodSource("keys")
  void everyGroupKeepsItsKey(Key key) {
    for (int others : new int[] {3, 7001, ROWS}) {
      Map<List<Object>, Long> expected = new HashMap<>();
      for (long id = 0; id < ROWS; id++) {
        expected.merge(Arrays.asList(key.value().apply(id), id % others), id, Long::sum);
      }
      String query = "SELECT %s, id %% %d, sum(id) FROM range(0, %d, 1, 3) GROUP BY 1, 2";
      assertThat(sums(query.formatted(key.sql(), others, ROWS)).equals(expected)).isTrue();
    }
  }

  @ParameterizedTest
  @MethodSource("keys")
  void aBuildColumnKeepsItsValuesAndItsPadding(Key key) {
    Map<List<Object>, Long> expected = new HashMap<>();
    for (long id = 0; id < ROWS; id++) {
      long match = id * 7 % 21_000;
      expected.merge(
          Arrays.asList(match < 20_000 ? key.value().apply(match) : null, id % 11), id, Long::sum);
    }
    String query =
        """
        SELECT name, f.id %% 11, sum(f.id) FROM range(0, %d, 1, 2) f
        LEFT JOIN (SELECT id, %s AS name FROM range(20000)) d ON d.id = f.id * 7 %% 21000
        GROUP BY 1, 2
        """;
    assertThat(sums(query.formatted(ROWS, key.sql())).equals(expected)).isTrue();
  }

  @Test
  void aCollatedKeyIsSpelledAsInItsOwnGroup() {
    String query =
        """
        SELECT IF(id % 2 = 0, 'a', 'A') COLLATE UTF8_LCASE, id % 2, count(*)
        FROM range(0, 10000, 1, 2) GROUP BY 1, 2
        """;
    assertThat(sums(query)).isEqualTo(Map.of(List.of("a", 0L), 5000L, List.of("A", 1L), 5000L));
  }

  private static Map<List<Object>, Long> sums(String query) {
    Map<List<Object>, Long> sums = new HashMap<>();
    for (Row row : session.sql(query).collectAsList()) {
      assertThat(sums.put(Arrays.asList(row.get(0), row.get(1)), row.getLong(2))).isNull();
    }
    return sums;
  }
}
