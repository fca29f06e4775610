package dev.glint.session.warehouse;

import dev.glint.execution.plan.Query;
import dev.glint.execution.plan.ScanHints;
import dev.glint.execution.scan.Source;
import dev.glint.execution.vector.Batch;
import dev.glint.rdd.RDD;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.sql.types.DataType;
import java.util.List;
import java.util.Map;

/** Where one transaction keeps the fragments that it has written, until it commits. */
public interface StagingArea extends AutoCloseable {
  /** How the scan that feeds {@link #write} should be divided. */
  ScanHints hints();

  /**
   * Runs rows of a table's columns, each task's sorted by partition, into new fragments.
   *
   * @param mayInline whether small files may be {@link Fragment#inline}
   */
  Written write(
      TableDescription table,
      Query query,
      RDD<Batch> rows,
      List<DataType> types,
      boolean mayInline);

  /** A new fragment with the same rows, which is not {@link Fragment#inline}. */
  default Fragment toFile(Fragment fragment) {
    return fragment;
  }

  /** Copies a table's inline fragments to their paths, if they were committed by a version. */
  default void materialize(TableVersion table, long version) {}

  /** One new fragment with the rows of several. */
  Fragment merge(TableVersion table, List<Fragment> fragments);

  /** The rows of a table, whose fragments are committed or are staged here. */
  Source open(TableVersion table);

  /**
   * As {@link #open}, but each split has the origin that {@link #pathOf} gives for its fragment.
   */
  default Source openByFragment(TableVersion table) {
    return open(table);
  }

  /** Where a fragment is, or for one in memory a name of that form. */
  String pathOf(TableVersion table, Fragment fragment);

  /**
   * Makes the next version, all or nothing. The planner is given the newest one, while no other
   * writer can commit.
   *
   * @param stillRead whether queries that {@link #open} has served go on after the commit
   */
  void commit(
      java.util.function.Function<WarehouseVersion, List<Change>> planner, boolean stillRead);

  /** Discards the fragments that were not committed. */
  @Override
  void close();

  /** New fragments in row order, and how many rows they hold. */
  record Written(Map<PartitionKey, List<Fragment>> fragments, long rows) {}
}
