package dev.glint.spi.catalog;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.plan.RowSink;
import dev.glint.execution.scan.Source;
import dev.glint.formats.output.WriteMode;
import dev.glint.spi.Evolving;
import dev.glint.spi.catalog.change.TableChange;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One snapshot of a table, for as long as the transaction of its {@link Catalog} lasts. */
@Evolving
public non-sealed interface Table extends CatalogObject {
  /** What all snapshots of the table share. A renaming keeps it, and a replacement does not. */
  String id();

  TableDescription description();

  /** Whether its rows come from files, which a query may ask for. Nothing is opened. */
  boolean inFiles();

  /**
   * The rows, which take a request for columns and filters and answer with splits. It is the same
   * object for as long as the rows are the same.
   */
  Source scan(Semantics semantics);

  /** Puts each file that {@link #scan} names at its path, if the table keeps some elsewhere. */
  default void materializeFiles() {}

  /**
   * A text that two snapshots share, in any process, only if they hold the same rows; null if the
   * table keeps no such record.
   */
  default @Nullable String rowsVersion() {
    return null;
  }

  /**
   * A write of rows that have the table's columns. It commits against this snapshot, or fails with
   * SQLSTATE 40001 if another writer has replaced what it replaces.
   *
   * @param options for this write alone, in place of the table's own
   */
  RowSink write(WriteMode mode, Map<String, String> options, Semantics semantics);

  /** The way to change its rows in place; null if it has none. */
  default @Nullable RowChanges changes(Semantics semantics) {
    return null;
  }

  /**
   * Makes all the changes, in order, or none. The engine has checked them against this snapshot:
   * names are spelt as the table spells them, and the rows satisfy each new CHECK and NOT NULL. So
   * it fails with SQLSTATE 40001 if another writer has changed what those checks relied on. A table
   * refuses what its format cannot record. {@link TableDescription#altered} gives the outcome.
   */
  default void alter(List<TableChange> changes, Semantics semantics) {
    throw GeneralErrors.unsupported("altering the " + description().label());
  }

  /**
   * This snapshot with changes that its next write commits together with its rows; null if it can
   * only {@link #alter} them beforehand.
   */
  default @Nullable Table withChanges(List<TableChange> changes, Semantics semantics) {
    return null;
  }

  /** Whether a write that evolves the schema may give the field at a path a wider type. */
  default boolean mayWiden(TableChange.SetType change) {
    return true;
  }

  /** Null unless it is a table of a {@link TableFormat}. */
  default @Nullable TableAddress address() {
    return null;
  }

  @Override
  default ObjectName name() {
    return description().name();
  }

  /** The columns that queries see. */
  @Override
  default StructType schema() {
    StructType stored = description().schema();
    Materialization view = description().materialization();
    return view == null
        ? stored
        : new StructType(Arrays.copyOf(stored.fields(), view.text().schema().size()));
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
