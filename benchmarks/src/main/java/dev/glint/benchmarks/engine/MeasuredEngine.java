package dev.glint.benchmarks.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A running engine. It keeps no data or results from one query to the next, unless it is prepared
 * to.
 */
interface MeasuredEngine extends AutoCloseable {
  /** Makes a view of a CSV file with a header, a JSON file, or a Parquet file or folder. */
  void register(String table, String file) throws Exception;

  /** Runs a statement of Glint's own before a query. Other engines answer without it. */
  default void prepare(String statement) {}

  /** Every row of a query's result. */
  List<@Nullable Object[]> query(String sql) throws Exception;

  /** Runs a program on a file, and returns a figure that sums up its result. */
  long job(String name, String file) throws Exception;

  @Override
  void close();
}
