package dev.glint.session.warehouse;

import static java.util.Objects.requireNonNull;

import dev.glint.error.SqlError;
import dev.glint.error.WarehouseErrors;
import dev.glint.formats.output.WriteMode;
import dev.glint.spi.catalog.Catalog;
import dev.glint.spi.catalog.ObjectName;
import dev.glint.spi.catalog.StoredView;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Snapshot isolation. A transaction reads one version and its own edits, and holds no lock. Its
 * commit plans those edits again on the newest version, and fails if another transaction has
 * changed what they change: the first to commit wins.
 */
public final class Transaction implements AutoCloseable {
  /** How long a transaction lasts. */
  public enum Scope {
    /** It only looks up names, and needs no closing. */
    LOOK_UP,
    /** One statement, which commits by itself. */
    STATEMENT,
    /** Until the program commits or rolls back. */
    EXPLICIT
  }

  /** A point to which a transaction can be rolled back. */
  public record Savepoint(WarehouseVersion working, int edits) {}

  private final Warehouse warehouse;
  private final Scope scope;
  private final List<Edit> edits = new ArrayList<>();

  private final Set<ObjectName> read = ConcurrentHashMap.newKeySet();
  private final Map<String, Set<PartitionKey>> appended = new HashMap<>();
  private WarehouseStore.@Nullable Pin pin;
  private @Nullable WarehouseVersion base;
  private @Nullable WarehouseVersion working;
  private @Nullable StagingArea workspace;
  private int holders = 1;
  private boolean ended;
  private boolean closed;

  Transaction(Warehouse warehouse, Scope scope) {
    this.warehouse = warehouse;
    this.scope = scope;
  }

  public Catalog catalog() {
    return new WarehouseCatalog(warehouse, this);
  }

  public boolean isExplicit() {
    return scope == Scope.EXPLICIT;
  }

  /**
   * Fails inside an explicit transaction; {@code what} is something that no rollback could undo.
   */
  public void checkMayWrite(String what) {
    if (isExplicit()) {
      throw WarehouseErrors.notInTransaction(what);
    }
  }

  /**
   * Keeps the snapshot readable for a query, even past this transaction's end, until the result is
   * run. Null if it has ended.
   */
  public synchronized @Nullable Runnable retain() {
    if (ended) {
      return null;
    }
    holders++;
    return this::release;
  }

  public synchronized Savepoint savepoint() {
    return new Savepoint(contents(), edits.size());
  }

  public synchronized void rollBackTo(Savepoint point) {
    checkOpen();
    edits.subList(point.edits, edits.size()).clear();
    working = point.working;
  }

  public synchronized boolean hasSnapshot() {
    return working != null;
  }

  public synchronized boolean hasEnded() {
    return ended;
  }

  /** Ends the transaction. If this throws, none of its edits has been made. */
  public void commit() {
    commit(next -> {});
  }

  /** {@code lastStep} is given the next version, once all edits are known to hold. */
  void commit(Consumer<WarehouseVersion> lastStep) {
    boolean changes;
    try (this) {
      synchronized (this) {
        checkOpen();
        ended = true;
        changes = !edits.isEmpty();
        if (changes) {
          workspace().commit(newest -> replay(newest, lastStep), holders > 1);
          Warehouse.upkeep(warehouse.store::latest);
        }
      }
    }
    if (changes) {
      Warehouse.upkeep(() -> appended.forEach(warehouse::compact));
      Warehouse.upkeep(warehouse::checkpoint);
    }
  }

  /** Ends the transaction, and discards its edits unless it has committed. */
  @Override
  public void close() {
    synchronized (this) {
      ended = true;
      if (closed) {
        return;
      }
      closed = true;
    }
    release();
  }

  /** The snapshot with this transaction's edits. */
  synchronized WarehouseVersion contents() {
    if (working == null) {
      if (holders == 0) {
        throw WarehouseErrors.transactionEnded();
      }
      pin = scope == Scope.LOOK_UP ? null : warehouse.store.pin();
      base = pin == null ? warehouse.store.latest() : pin.contents;
      working = base;
    }
    return working;
  }

  synchronized StagingArea workspace() {
    if (holders == 0) {
      throw WarehouseErrors.transactionEnded();
    } else if (workspace == null) {
      workspace = warehouse.newWorkspace();
    }
    return workspace;
  }

  void noteRead(ObjectName table) {
    read.add(table);
  }

  /** Makes an edit in this transaction's own view, and says whether that changed anything. */
  synchronized boolean make(Edit edit) {
    checkOpen();
    WarehouseVersion before = contents();
    List<Change> changes = edit.plan(before);
    if (!changes.isEmpty()) {
      working = before.apply(changes);
      edits.add(edit);
      if (isExplicit()) {
        changes.stream()
            .filter(
                change ->
                    change instanceof Change.DropView || change instanceof Change.DropFunction)
            .forEach(change -> warehouse.forget(before, change));
      }
    }
    return !changes.isEmpty();
  }

  /** The edit that puts written fragments in a table. */
  synchronized Edit rowEdit(TableVersion table, WriteMode mode, StagingArea.Written written) {
    contents();
    return new RowEdit(
        requireNonNull(base),
        table,
        mode,
        written.fragments(),
        !dependsOn(table.description().name()));
  }

  /** The version that this transaction started from. */
  synchronized long snapshot() {
    contents();
    return requireNonNull(base).version();
  }

  /** Takes note of new fragments, which may be worth merging with their neighbours. */
  synchronized void appendedTo(TableVersion table, Set<PartitionKey> partitions) {
    appended.computeIfAbsent(table.id(), id -> new HashSet<>()).addAll(partitions);
    if (isExplicit()) {
      Warehouse.upkeep(() -> compact(table.id(), partitions, requireNonNull(base).version()));
    }
  }

  /** Merges small fragments of the versions after {@code since}. */
  synchronized void compact(String tableId, Collection<PartitionKey> partitions, long since) {
    TableVersion table = contents().tables().get(tableId);
    if (table == null) {
      return;
    }
    NavigableSet<Long> snapshots = isExplicit() ? new TreeSet<>() : warehouse.store.pinned();
    for (PartitionKey partition : partitions) {
      List<Fragment> run = Compaction.choose(table.fragments(partition), snapshots, since);
      if (!run.isEmpty()) {
        List<String> names = run.stream().map(Fragment::name).toList();
        make(
            new Compaction(
                tableId,
                partition,
                names,
                workspace().merge(table.inLayout(run.get(0).layout()), run)));
      }
    }
  }

  /** Gives each inline fragment a file. */
  synchronized void moveInlineToFiles() {
    for (TableVersion table : contents().tables().values()) {
      table
          .partitions()
          .forEach(
              (partition, fragments) -> {
                for (Fragment fragment : fragments) {
                  if (fragment.inline() != null) {
                    make(
                        new Compaction(
                            table.id(),
                            partition,
                            List.of(fragment.name()),
                            workspace().toFile(fragment)));
                  }
                }
              });
    }
  }

  /** Whether what this transaction has done may depend on what it saw under a name. */
  private boolean dependsOn(ObjectName name) {
    return isExplicit() || read.contains(name);
  }

  private List<Change> replay(WarehouseVersion newest, Consumer<WarehouseVersion> lastStep) {
    List<Change> all = new ArrayList<>();
    WarehouseVersion now = newest;
    for (Edit edit : edits) {
      List<Change> changes;
      try {
        changes = edit.plan(now);
      } catch (SqlError e) {
        // The edit was valid on this transaction's snapshot, so this is a conflict with another
        // one.
        throw !isExplicit() || e.sqlState().equals("40001")
            ? e
            : WarehouseErrors.changedMeanwhile("the catalog (" + e.detail() + ")").causedBy(e);
      }
      changes.forEach(change -> checkWasSeen(change, newest));
      now = now.apply(changes);
      all.addAll(changes);
    }
    lastStep.accept(now);
    return all;
  }

  /** Fails if a change drops or renames something other than what the snapshot had. */
  private void checkWasSeen(Change change, WarehouseVersion newest) {
    WarehouseVersion snapshot = requireNonNull(base);
    ObjectName unseen = null;
    if (change instanceof Change.DropView drop) {
      StoredView view = newest.views().get(drop.name());
      unseen = view == null || view.equals(snapshot.views().get(drop.name())) ? null : drop.name();
    } else if (change instanceof Change.DropTable drop) {
      TableVersion table = newest.tables().get(drop.id());
      if (table != null
          && (!snapshot.tables().containsKey(drop.id()) || table.changed() > snapshot.version())) {
        unseen = table.description().name();
      }
    } else if (change instanceof Change.PutTable put && !snapshot.tables().containsKey(put.id())) {
      TableVersion table = newest.tables().get(put.id());
      unseen = table == null ? null : table.description().name();
    }
    if (unseen != null && dependsOn(unseen)) {
      throw WarehouseErrors.changedMeanwhile(unseen.toString());
    }
  }

  private void checkOpen() {
    if (ended || scope == Scope.LOOK_UP) {
      throw WarehouseErrors.transactionEnded();
    }
  }

  private void release() {
    synchronized (this) {
      if (--holders > 0) {
        return;
      }
      if (workspace != null) {
        warehouse.discard(workspace);
      }
      if (pin == null) {
        return;
      }
      warehouse.store.unpin(pin);
    }
    Warehouse.upkeep(warehouse.store::collect);
  }
}
