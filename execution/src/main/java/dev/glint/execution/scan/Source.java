package dev.glint.execution.scan;

import dev.glint.sql.types.StructType;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A table that a query can scan. It is used on the driver; only its {@link Splits} travel to tasks.
 */
public interface Source extends Serializable {
  StructType schema();

  /** A few words for plans, such as {@code parquet data/orders.parquet}. */
  String describe();

  /** The number of rows, or an estimate. Asked several times a query, so keep it. */
  long estimateRows();

  /** What is known of a column. Asked only for the columns that matter to a plan. */
  default ColumnStatistics statistics(int column) {
    return ColumnStatistics.UNKNOWN;
  }

  /**
   * The present rows as a source that will not change, and of which a few columns cost much less to
   * read than all; null if there is none.
   */
  default @Nullable Source columnar() {
    return null;
  }

  /**
   * For a partition column, its boxed value in each partition; null for any other column. Nothing
   * is read.
   */
  default @Nullable List<@Nullable Object> partitionValues(int column) {
    return null;
  }

  /**
   * A source with the same columns and at least the rows that the domains allow, whose files cost
   * less to list; or this one.
   */
  default Source narrowed(List<Domain> domains) {
    return this;
  }

  /** The same rows and columns as a table of another database; null if they are not one. */
  default @Nullable RemoteTable remote() {
    return null;
  }

  /** Whether the splits are parts of files, and say of which. */
  default boolean inFiles() {
    return false;
  }

  /** The name of the files' format, for the sources that plans name; null if it is not known. */
  default @Nullable String fileFormat() {
    return null;
  }

  /** Divides the table, in row order, leaving out the parts that the request rules out. */
  Splits<?> split(ScanRequest request);
}
