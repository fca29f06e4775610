package dev.glint.spi.catalog;

import dev.glint.analyzer.UserTableFunction;
import dev.glint.error.GeneralErrors;
import dev.glint.execution.plan.RowSink;
import dev.glint.spi.Evolving;
import dev.glint.syntax.Statement.IfExists;
import dev.glint.types.Semantics;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A way to keep a table in a folder whose log says which files count, such as Delta Lake. It is
 * found by its name among those that {@link java.util.ServiceLoader} provides. {@code USING},
 * {@code format(...)}, paths as tables, registering in the warehouse and time travel then work with
 * it.
 *
 * <p>Its constructor loads no library. Like a {@code FileFormat}, it is bound to one release.
 */
@Evolving
public interface TableFormat {
  /** In lower case. */
  String name();

  /**
   * The snapshot that the options of an address choose, or the newest; null if no table is there.
   * It fails on an option that it does not know. The table's own {@link Table#address address} must
   * choose the same snapshot again, unless the newest was asked for. Its partition columns may be
   * anywhere in its schema. Files are reached with the storage settings of the calling thread.
   */
  @Nullable Table open(TableAddress address, Semantics semantics);

  /**
   * The write whose commit makes a table at its location, together with its rows. It may be
   * committed without having been written.
   *
   * @param table its options are those of this write
   * @param ifExists what to do if a table is there. To replace one is to add a version to it
   */
  RowSink create(TableDescription table, IfExists ifExists, Semantics semantics);

  /** Whether a row fails a CHECK that is NULL for it. By SQL's own rule, it passes. */
  default boolean nullFailsCheck() {
    return false;
  }

  /** Its function for FROM that has a name, which is in lower case; or null. */
  default @Nullable UserTableFunction tableFunction(String name) {
    return null;
  }

  /**
   * Whether a partition may be a function of a column, as {@link TableDescription#transforms} says.
   */
  default boolean hasTransforms() {
    return false;
  }

  /**
   * Whether the format has catalogs. A reader's or writer's path without a slash is then the name
   * of a table.
   */
  default boolean hasCatalogs() {
    return false;
  }

  /**
   * Connects to a catalog, whose files are reached with the storage settings of the calling thread.
   *
   * @param options the settings {@code spark.sql.catalog.NAME.*}, without that prefix
   */
  default FormatCatalog openCatalog(String name, Map<String, String> options) {
    throw GeneralErrors.unsupported("catalogs of the format " + name());
  }
}
