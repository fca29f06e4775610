package dev.glint.queries;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.analyzer.Analyzer;
import dev.glint.analyzer.AnalyzerCatalog;
import dev.glint.analyzer.ResolvedQuery;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.plan.Plan;
import dev.glint.execution.plan.Query;
import dev.glint.execution.runtime.QueryOptions;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.Unpacker;
import dev.glint.logical.LogicalPlan;
import dev.glint.optimizer.Optimizer;
import dev.glint.parser.SqlParser;
import dev.glint.rdd.GlintContext;
import dev.glint.types.Semantics;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/**
 * Generated queries give the same rows with the optional rules on and off, in any batches and
 * partitions, and on DuckDB. {@code -Dqueries.count=N -Dqueries.seed=S} runs others, or more.
 */
class RandomQueriesTest {
  private static final int FIRST_SEED = Integer.getInteger("queries.seed", 0);
  private static final int COUNT = Integer.getInteger("queries.count", 200);
  private static final int QUERIES_FOR_EACH_DATABASE = 10;

  private final Map<String, SmallTable> tables = new TreeMap<>();

  @Test
  void everyWayOfRunningGivesTheSameRows() throws SQLException {
    List<String> failures = new ArrayList<>();
    int compared = 0;
    try (GlintContext context = new GlintContext("local[2]", "random queries");
        Connection connection = DriverManager.getConnection("jdbc:duckdb:");
        Statement duckDb = connection.createStatement()) {
      duckDb.execute("SET threads = 1");
      for (int seed = FIRST_SEED; seed < FIRST_SEED + COUNT && failures.size() < 10; seed++) {
        if (seed == FIRST_SEED || seed % QUERIES_FOR_EACH_DATABASE == 0) {
          fill(new Random(~(seed / QUERIES_FOR_EACH_DATABASE) * 7919L), duckDb);
        }
        Random random = new Random(new SplittableRandom(seed).nextLong());
        String sql = new QueryGenerator(random).query();
        Map<String, List<String>> answers = new LinkedHashMap<>();
        answers.put("plain", run(sql, false, QueryOptions.defaults(1), context));
        answers.put("optimized", run(sql, true, QueryOptions.defaults(2), context));
        answers.put(
            "in pieces",
            run(
                sql,
                true,
                new QueryOptions(1 + random.nextInt(4), 1 + random.nextInt(3), 1, 0),
                context));
        run(sql, duckDb).ifPresent(rows -> answers.put("DuckDB", rows));
        compared += answers.containsKey("DuckDB") ? 1 : 0;
        if (new HashSet<>(answers.values()).size() > 1) {
          failures.add("\nseed " + seed + ": " + sql + "\n" + differences(answers));
        }
      }
    }
    assertThat(failures).isEmpty();
    assertThat(compared).as("queries that DuckDB takes").isGreaterThan(COUNT * 8 / 10);
  }

  private void fill(Random random, Statement duckDb) throws SQLException {
    for (String name : QueryGenerator.TABLES) {
      tables.put(name, SmallTable.random(random));
      duckDb.execute(tables.get(name).definition(name));
    }
  }

  private List<String> run(
      String sql, boolean optionalRules, QueryOptions options, GlintContext context) {
    AnalyzerCatalog catalog =
        (name, unused) ->
            new AnalyzerCatalog.Entry(name.parts(), ResolvedQuery.scan(tables.get(name.last())));
    List<String> rows = new ArrayList<>();
    try (Query query = new Query(context, options);
        Arena arena = Arena.unlimited()) {
      LogicalPlan logical =
          new Analyzer(Semantics.DEFAULT, catalog)
              .analyze(new SqlParser(Semantics.DEFAULT).query(sql))
              .plan();
      Plan plan = Optimizer.optimize(logical, optionalRules).plan();
      Unpacker unpacker = new Unpacker(plan.types(), arena);
      for (PackedBatch packed : query.collect(plan)) {
        Batch batch = unpacker.unpack(packed);
        for (int row = 0; row < batch.size(); row++) {
          StringJoiner cells = new StringJoiner(" ");
          for (int column = 0; column < plan.types().size(); column++) {
            cells.add(String.valueOf(batch.column(column).get(row)));
          }
          rows.add(cells.toString());
        }
      }
    } catch (RuntimeException | AssertionError e) {
      // Equal failures are no agreement.
      return List.of(e + " at " + e.getStackTrace()[0] + " with " + options);
    }
    Collections.sort(rows);
    return rows;
  }

  /** Empty if DuckDB does not take the query, as with some correlations inside outer joins. */
  private static Optional<List<String>> run(String sql, Statement duckDb) throws SQLException {
    try (Statement statement = duckDb.getConnection().createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      List<String> rows = new ArrayList<>();
      while (result.next()) {
        StringJoiner cells = new StringJoiner(" ");
        for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
          cells.add(String.valueOf(result.getObject(column)));
        }
        rows.add(cells.toString());
      }
      Collections.sort(rows);
      return Optional.of(rows);
    } catch (SQLException refused) {
      return Optional.empty();
    }
  }

  private static String differences(Map<String, List<String>> answers) {
    StringJoiner text = new StringJoiner("\n");
    answers.forEach(
        (way, rows) ->
            text.add(
                "  "
                    + way
                    + ": "
                    + rows.size()
                    + " rows, "
                    + rows.subList(0, Math.min(rows.size(), 6))));
    return text.toString();
  }
}
