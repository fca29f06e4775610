package dev.glint.spi.catalog;

import dev.glint.execution.plan.RowSink;
import dev.glint.execution.scan.Source;
import dev.glint.spi.Evolving;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What MERGE, UPDATE and DELETE need of one snapshot of a table: to read its files, and to replace
 * some. A file is named by the {@link dev.glint.execution.scan.SplitFile#uri URI} of its splits.
 */
@Evolving
public interface RowChanges {
  /**
   * What a statement does to the replaced files. The rows that its sink gets beyond those that are
   * updated or copied are inserted.
   *
   * @param operation MERGE, UPDATE or DELETE; or WRITE, which replaces the rows that a condition
   *     picks
   */
  record Summary(String operation, long updated, long deleted, long copied) {}

  /** The rows of the wanted files, with the table's columns. Every split has an origin. */
  Source scan(Predicate<String> wanted);

  /**
   * The write whose commit removes the files and adds its rows. It fails with SQLSTATE 40001 if
   * another writer has changed one of the files, or rows that a MERGE might have matched.
   */
  RowSink replace(Set<String> files, Summary summary);

  /**
   * For a table that records each change, the write of that record; otherwise null. Its rows have
   * the table's columns, and then one that says {@code insert}, {@code delete}, {@code
   * update_preimage} or {@code update_postimage}. The commit of the next {@link #replace} publishes
   * them, so its own counts none.
   */
  default @Nullable RowSink changeData() {
    return null;
  }
}
