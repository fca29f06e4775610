package dev.glint.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.execution.external.ExternalFunction;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.execution.vector.BatchStream;
import dev.glint.functions.declare.Family;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * External functions in queries, with a stand-in that reads all its arguments before it answers.
 */
class ExternalFunctionTest {
  /** For each time that functions were opened, their names and how many rows they got. */
  private static final Queue<String> OPENED = new ConcurrentLinkedQueue<>();

  private static final Engine ENGINE =
      Engine.start(Map.of("glint.sql.batchSize", "7", "glint.sql.spillBytes", "2000"));
  private final Session session = ENGINE.newSession();

  private record Add(String name, long amount, boolean deterministic) implements ExternalFunction {
    @Override
    public DataType type() {
      return DataTypes.LongType;
    }

    @Override
    public boolean runsWith(ExternalFunction other) {
      return true;
    }

    @Override
    public ExternalFunction after(ExternalFunction inner) {
      return new Add(
          name + "." + inner.name(),
          amount + ((Add) inner).amount,
          deterministic && inner.deterministic());
    }

    @Override
    public ExternalFunction.Results open(
        List<Use> uses, BatchStream arguments, List<DataType> types, int batchSize, Arena arena) {
      Queue<List<Long>> rows = new ArrayDeque<>();
      for (Batch batch = arguments.next(); batch != null; batch = arguments.next()) {
        for (int row = 0; row < batch.size(); row++) {
          List<Long> results = new ArrayList<>();
          for (Use use : uses) {
            results.add(
                batch.column(use.arguments().get(0)).getLong(row) + ((Add) use.function()).amount);
          }
          rows.add(results);
        }
      }
      OPENED.add(uses.stream().map(use -> use.function().name()).toList() + " " + rows.size());
      var out = new BatchBuilder(Collections.nCopies(uses.size(), DataTypes.LongType), arena);
      return new ExternalFunction.Results() {
        @Override
        public @Nullable Batch next() {
          out.reset();
          while (out.size() < 5 && !rows.isEmpty()) {
            out.appendRow(rows.remove());
          }
          return out.size() == 0 ? null : out;
        }

        @Override
        public void close() {}
      };
    }
  }

  private static final class Additions extends Family {
    Additions() {
      super("Additions");
      for (Add add :
          List.of(new Add("f", 1, true), new Add("g", 10, true), new Add("r", 100, false))) {
        scalar(add.name(), "Adds.")
            .resolvedBy(1, 1, call -> add.call(List.of(call.argument(0, DataTypes.LongType))));
      }
    }
  }

  @BeforeEach
  void declare() {
    OPENED.clear();
    new Additions()
        .declarations()
        .forEach(function -> session.state().functions().put(function.names().get(0), function));
    session.execute(
        "CREATE TEMP VIEW t AS SELECT id, concat('row ', id) AS s FROM range(0, 500, 1, 1)");
  }

  @AfterAll
  static void stop() {
    ENGINE.close();
  }

  private List<String> rows(String sql) {
    List<String> rows = new ArrayList<>();
    try (BatchCursor cursor = session.open(session.execute(sql).query())) {
      for (Batch batch = cursor.next(); batch != null; batch = cursor.next()) {
        for (int row = 0; row < batch.size(); row++) {
          StringJoiner values = new StringJoiner(" ");
          for (int column = 0; column < batch.width(); column++) {
            values.add(String.valueOf(batch.column(column).get(row)));
          }
          rows.add(values.toString());
        }
      }
    }
    return rows;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT s, f(id), g(id) * 2, f(g(id)), g(f(id) * 2), f(3) FROM t",
        "SELECT s FROM t WHERE f(id) % 2 = 0 AND id > 5 AND g(id) < 100 AND f(id) <> 8",
        "SELECT f(id) % 3, sum(g(id)), sum(f(id)) FILTER (WHERE id > 7), f(count(*)) FROM t GROUP BY 1",
        "SELECT f(id) % 3 AS a, g(id) % 2 AS b, count(*) FROM t GROUP BY ROLLUP (f(id) % 3, g(id) % 2)",
        "SELECT s, sum(f(id)) OVER (PARTITION BY g(id) % 3 ORDER BY f(id) RANGE 4 PRECEDING) FROM t",
        "SELECT s, explode(array(f(id), g(id))) FROM t",
        "SELECT s FROM t ORDER BY -f(id) LIMIT 3",
        "SELECT s FROM t DISTRIBUTE BY f(id)",
        "SELECT a.s, b.s FROM t a LEFT JOIN t b ON f(a.id) = b.id AND g(a.id + b.id) > 50",
        "SELECT transform(array(id, 2), x -> f(x))[0] FROM t",
        "WITH c AS (SELECT s, f(id) AS x FROM t) SELECT * FROM c a JOIN c b USING (x)",
        "SELECT s FROM t WHERE id IN (SELECT g(id) FROM t WHERE f(id) > 400)"
      })
  void answersAreThoseOfTheSameArithmetic(String sql) {
    String plain = sql.replaceAll("\\bf\\(", "(1L + ").replaceAll("\\bg\\(", "(10L + ");
    assertThat(rows(sql)).isNotEmpty().containsExactlyInAnyOrderElementsOf(rows(plain));
  }

  @Test
  void callsShareOneStreamAndAreNotRepeated() {
    assertThat(rows("SELECT f(id) + g(id), f(g(id)), s FROM t")).startsWith("11 11 row 0");
    assertThat(String.join(" ", OPENED)).containsOnlyOnce("g");
    OPENED.clear();
    rows("SELECT f(id), g(id * 2), g(f(id + 1)) FROM t");
    assertThat(OPENED).containsExactly("[f, g, g.f] 500");
  }

  @Test
  void aFunctionSeesOnlyTheRowsThatOtherTermsLeave() {
    assertThat(rows("SELECT id FROM t WHERE f(id) > 90 AND id < 100 AND g(id) > 108"))
        .containsExactly("99");
    assertThat(OPENED).containsExactlyInAnyOrder("[f] 100", "[g] 10");
  }

  @Test
  void nondeterministicCallsAreNeitherMergedNorCopiedNorMoved() {
    assertThat(
            rows(
                "SELECT x + x, y FROM (SELECT id, r(id) AS x, r(id) AS y FROM t) WHERE x > 0 AND id = 1"))
        .containsExactly("202 101");
    assertThat(OPENED).containsExactly("[r, r] 500");
  }

  @Test
  void aTallStackOfProjectionsIsOneCall() {
    ResolvedQuery query = session.execute("SELECT id FROM t").query();
    for (int i = 0; i < 40; i++) {
      query =
          session
              .state()
              .analyze(
                  new Relation.Select(
                      new Relation.Resolved(query),
                      List.of(
                          new Expr.Alias(
                              session.state().parser().expression("f(id)"), "id", null))));
    }
    try (BatchCursor cursor = session.open(query)) {
      assertThat(Objects.requireNonNull(cursor.next()).column(0).getLong(0)).isEqualTo(40);
    }
    assertThat(OPENED).hasSize(1);
  }
}
