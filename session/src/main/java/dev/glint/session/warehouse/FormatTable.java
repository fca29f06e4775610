package dev.glint.session.warehouse;

import static java.util.Objects.requireNonNull;

import dev.glint.core.fs.FileSystems;
import dev.glint.core.settings.StorageSettings;
import dev.glint.error.TableFormatErrors;
import dev.glint.execution.plan.RowSink;
import dev.glint.execution.scan.Source;
import dev.glint.formats.output.WriteMode;
import dev.glint.spi.catalog.ObjectName;
import dev.glint.spi.catalog.RowChanges;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.TableAddress;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.spi.catalog.change.TableChange;
import dev.glint.syntax.HiddenProperties;
import dev.glint.types.Semantics;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A table of a {@link TableFormat} as a session sees it: by its path, in a catalog of that format,
 * or by a name in the warehouse, which keeps only where it is. Its log is read when it is first
 * needed.
 */
public final class FormatTable implements Table {
  /** Marks such a table in the warehouse. */
  public static final String KEY = HiddenProperties.PREFIX + "tableFormat";

  private final TableAddress address;
  private final @Nullable TableVersion registered;
  private final StorageSettings storage;
  private final Consumer<String> writeCheck;
  private @Nullable Table snapshot;

  private FormatTable(
      TableAddress address,
      @Nullable TableVersion registered,
      StorageSettings storage,
      Consumer<String> writeCheck,
      @Nullable Table snapshot) {
    this.address = address;
    this.registered = registered;
    this.storage = storage;
    this.writeCheck = writeCheck;
    this.snapshot = snapshot;
  }

  /** {@code writeCheck} fails where nothing may be written that a rollback could not undo. */
  public static FormatTable atPath(
      Table snapshot, StorageSettings storage, Consumer<String> writeCheck) {
    return new FormatTable(requireNonNull(snapshot.address()), null, storage, writeCheck, snapshot);
  }

  static FormatTable registered(TableVersion version, Transaction transaction) {
    TableDescription table = version.description();
    TableAddress address =
        new TableAddress(table.format(), requireNonNull(table.location()), Map.of());
    return new FormatTable(
        address, version, FileSystems.settings(), transaction::checkMayWrite, null);
  }

  /** What the warehouse itself keeps of any table, such as its location. No log is read for it. */
  public static TableDescription catalogEntry(Table table) {
    return table instanceof FormatTable own && own.registered != null
        ? own.registered.description()
        : table.description();
  }

  /** The same table, reached with a session's settings. */
  public FormatTable within(StorageSettings settings) {
    return new FormatTable(address, registered, settings, writeCheck, snapshot);
  }

  @Override
  public String id() {
    return registered == null ? address.toString() : registered.id();
  }

  @Override
  public TableAddress address() {
    return address;
  }

  @Override
  public ObjectName name() {
    return registered == null ? snapshot().name() : registered.description().name();
  }

  /** A table whose folder is gone keeps its last description, so that it can be dropped. */
  @Override
  public TableDescription description() {
    if (registered == null) {
      return snapshot().description();
    }
    Table found = find();
    if (found == null) {
      return registered.description();
    }
    List<TableChange> hidden = new ArrayList<>();
    registered
        .description()
        .properties()
        .forEach((key, value) -> hidden.add(new TableChange.SetProperty(key, value)));
    return found.description().renamed(name()).altered(hidden);
  }

  @Override
  public boolean inFiles() {
    return true;
  }

  @Override
  public Source scan(Semantics semantics) {
    return FileSystems.using(storage, () -> snapshot().scan(semantics));
  }

  @Override
  public @Nullable String rowsVersion() {
    return snapshot().rowsVersion();
  }

  @Override
  public RowSink write(WriteMode mode, Map<String, String> options, Semantics semantics) {
    return writable().write(mode, options, semantics);
  }

  @Override
  public @Nullable RowChanges changes(Semantics semantics) {
    return writable().changes(semantics);
  }

  @Override
  public void alter(List<TableChange> changes, Semantics semantics) {
    writable().alter(changes, semantics);
  }

  @Override
  public @Nullable Table withChanges(List<TableChange> changes, Semantics semantics) {
    Table changed = writable().withChanges(changes, semantics);
    return changed == null
        ? null
        : new FormatTable(address, registered, storage, writeCheck, changed);
  }

  @Override
  public boolean mayWiden(TableChange.SetType change) {
    return snapshot().mayWiden(change);
  }

  private Table writable() {
    writeCheck.accept("the " + address.format() + " table " + name());
    return snapshot();
  }

  private Table snapshot() {
    Table found = find();
    if (found == null) {
      throw TableFormatErrors.noTable(address.format(), address.location());
    }
    return found;
  }

  private synchronized @Nullable Table find() {
    if (snapshot == null) {
      snapshot = FileSystems.<@Nullable Table>using(storage, () -> address.find(Semantics.DEFAULT));
    }
    return snapshot;
  }
}
