package dev.glint.execution.plan;

import dev.glint.execution.scan.Source;
import dev.glint.execution.vector.Batch;
import dev.glint.rdd.RDD;
import dev.glint.sql.types.DataType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where the rows of one write go. It is begun, written by its {@link Write} node, committed and
 * closed, each at most once. Nothing is touched before it is begun, so a plan can be shown without
 * effect, and nothing is visible before it is committed.
 */
public interface RowSink extends AutoCloseable {
  /** A few words for plans, such as {@code append to table default.t}. */
  String describe();

  /** The rows as the sink wants them, such as sorted by partition. */
  default Plan arrange(Plan rows) {
    return rows;
  }

  /** The file or folder that the rows go to, if users can read that by its path. */
  default @Nullable String location() {
    return null;
  }

  /** Fails if the write is refused. False if there is nothing to do. */
  default boolean begin() {
    return true;
  }

  /** How the sink wants the scan that feeds it divided. */
  ScanHints hints();

  /** Runs the last stage of the arranged rows, and keeps them where no reader looks. */
  void write(Query query, RDD<Batch> rows, List<DataType> types);

  /**
   * Publishes the rows while their query is still open, and says how many there are. If it throws,
   * it has published none.
   *
   * @param read the sources that the rows were computed from
   */
  long commit(List<Source> read);

  /** Discards what was not committed. */
  @Override
  default void close() {}
}
