package dev.glint.session.catalog;

import dev.glint.execution.scan.Source;
import dev.glint.session.run.Execution;
import dev.glint.sql.types.StructType;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A table in a database. Many threads may read and write it at once. */
public non-sealed interface StoredTable extends CatalogObject {
  TableDescription description();

  /**
   * The rows. It is the same object for as long as the table lives, and each scan sees one whole
   * version.
   */
  Source source();

  /**
   * Adds or replaces rows, all or nothing, and returns how many were written. The rows have the
   * table's columns, and may come from the table itself.
   */
  long insert(Execution rows, WriteMode mode);

  /** Forgets what is remembered of files, which something else may have changed. */
  default void refresh() {}

  @Override
  default ObjectName name() {
    return description().name();
  }

  @Override
  default StructType schema() {
    return description().schema();
  }

  @Override
  default @Nullable String comment() {
    return description().comment();
  }

  @Override
  default Map<String, String> properties() {
    return description().properties();
  }
}
