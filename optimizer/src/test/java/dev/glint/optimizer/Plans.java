package dev.glint.optimizer;

import dev.glint.analyzer.Analyzer;
import dev.glint.analyzer.AnalyzerCatalog;
import dev.glint.analyzer.ResolvedQuery;
import dev.glint.execution.plan.HashJoin;
import dev.glint.execution.plan.Plan;
import dev.glint.execution.plan.Project;
import dev.glint.execution.plan.Scan;
import dev.glint.execution.scan.ColumnStatistics;
import dev.glint.logical.LogicalPlan;
import dev.glint.optimizer.cluster.Clusters;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.translate.Translator;
import dev.glint.parser.SqlParser;
import dev.glint.types.Semantics;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Plans queries over tables that have statistics and no rows. */
final class Plans {
  private static final SqlParser PARSER = new SqlParser(Semantics.DEFAULT);

  private static final Map<String, StatisticsTable> TABLES =
      Stream.of(
              table(
                  "sales",
                  10_000_000,
                  "item INT, shop INT, day INT, ticket BIGINT, amount DECIMAL(9,2)",
                  20_000,
                  100,
                  2000,
                  2_000_000,
                  50_000),
              table(
                  "returns",
                  1_000_000,
                  "item INT, ticket BIGINT, refund DECIMAL(9,2)",
                  20_000,
                  800_000,
                  50_000),
              table("items", 20_000, "item INT, brand STRING, color STRING", 20_000, 500, 50),
              table("shops", 100, "shop INT, city STRING, region INT", 100, 40, 5),
              table("logs", 50_000_000, "item INT, level STRING", -1, -1),
              table("days", 2000, "day INT, year INT", 2000, 6),
              table(
                  "events",
                  1000,
                  "id INT, body STRUCT<a: INT, b: STRUCT<x: INT, y: INT>, c: STRING>",
                  1000,
                  -1))
          .collect(Collectors.toMap(StatisticsTable::describe, table -> table));

  private Plans() {}

  private static StatisticsTable table(String name, long rows, String columns, long... distinct) {
    return new StatisticsTable(
        name,
        rows,
        PARSER.tableSchema(columns),
        Arrays.stream(distinct)
            .mapToObj(count -> new ColumnStatistics(count, 0, null, null))
            .toList());
  }

  static LogicalPlan analyze(String sql) {
    return analyze(sql, TABLES);
  }

  static LogicalPlan analyze(String sql, Map<String, StatisticsTable> tables) {
    AnalyzerCatalog catalog =
        (name, options) ->
            new AnalyzerCatalog.Entry(name.parts(), ResolvedQuery.scan(tables.get(name.last())));
    return new Analyzer(Semantics.DEFAULT, catalog).analyze(PARSER.query(sql)).plan();
  }

  /** The Calcite plan, before any rule. */
  static Rel translate(String sql) {
    return Translator.translate(analyze(sql), Clusters.create(), true);
  }

  static OptimizedQuery optimize(String sql) {
    return Optimizer.optimize(analyze(sql), true);
  }

  /** The operators of a class, parents first; a shared one is listed once. */
  static <T extends Plan> List<T> find(Plan root, Class<T> operator) {
    List<T> found = new ArrayList<>();
    Set<Plan> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Deque<Plan> pending = new ArrayDeque<>(List.of(root)); !pending.isEmpty(); ) {
      Plan plan = pending.poll();
      if (seen.add(plan)) {
        pending.addAll(plan.inputs());
        if (operator.isInstance(plan)) {
          found.add(operator.cast(plan));
        }
      }
    }
    return found;
  }

  /** Each scan of the query's plan, as EXPLAIN shows it. */
  static List<String> scans(String sql) {
    return find(optimize(sql).plan(), Scan.class).stream()
        .map(scan -> scan.treeString().strip())
        .toList();
  }

  /**
   * The plan on one line, without its projections and expressions; a join shows probe, then build.
   */
  static String shape(String sql) {
    return shape(optimize(sql).plan());
  }

  static String shape(Plan plan) {
    if (plan instanceof Project project) {
      return shape(project.input());
    } else if (plan instanceof Scan scan) {
      return scan.source().describe();
    }
    String name =
        plan instanceof HashJoin join
            ? (join.join().keys().isEmpty() ? "LOOPS_" : "") + join.join().kind()
            : plan.getClass().getSimpleName();
    return plan.inputs().isEmpty()
        ? name
        : plan.inputs().stream()
            .map(Plans::shape)
            .collect(Collectors.joining(", ", name + "(", ")"));
  }
}
