package dev.glint.benchmarks.engine;

import dev.glint.benchmarks.suite.BenchmarkQuery;
import java.io.Serializable;
import java.util.List;

/**
 * What one engine's JVM is to run.
 *
 * @param tables the paths of files or folders, each named after its table
 * @param setUp statements that name other tables
 */
public record Assignment(
    List<String> tables,
    List<String> setUp,
    List<BenchmarkQuery> queries,
    int passes,
    int threads,
    boolean throughJdbc)
    implements Serializable {
  /** Whether a table is of a table format. */
  boolean uses(String format) {
    return tables.stream().anyMatch(table -> table.endsWith("." + format));
  }
}
