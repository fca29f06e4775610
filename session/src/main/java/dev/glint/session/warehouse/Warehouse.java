package dev.glint.session.warehouse;

import static java.util.Objects.requireNonNull;

import dev.glint.rdd.GlintContext;
import dev.glint.session.run.CacheManager;
import dev.glint.session.run.TableReference;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;

/** Glint's own catalog, which all sessions of an engine share, and where transactions begin. */
public final class Warehouse implements AutoCloseable {
  /** The most bytes of inline files that a checkpoint copies into the catalog. */
  private static final long MAX_INLINE_BYTES = 256 << 10;

  final WarehouseStore store;
  private final GlintContext context;
  private final CacheManager caches;
  private final Map<String, ExternalRows> external = new ConcurrentHashMap<>();
  private final Set<StagingArea> workspaces = ConcurrentHashMap.newKeySet();

  public Warehouse(WarehouseStore store, GlintContext context, CacheManager caches) {
    this.store = store;
    this.context = context;
    this.caches = caches;
    store.observeWith(this::forget);
  }

  /**
   * Starts a transaction, whose snapshot is taken when it is first needed. The caller closes it.
   */
  public Transaction begin(Transaction.Scope scope) {
    return new Transaction(this, scope);
  }

  public boolean hasMaterializedViews() {
    return store.mayHaveMaterializedViews() && !store.latest().materializedViews().isEmpty();
  }

  /** Discards what is not committed, and frees the tables that are in memory. */
  @Override
  public void close() {
    List.copyOf(workspaces).forEach(this::discard);
    upkeep(store::close);
  }

  StagingArea newWorkspace() {
    StagingArea workspace = store.newWorkspace();
    workspaces.add(workspace);
    return workspace;
  }

  void discard(StagingArea workspace) {
    if (workspaces.remove(workspace)) {
      workspace.close();
    }
  }

  ExternalRows externalRows(TableVersion table) {
    return external.compute(
        table.id(),
        (id, known) ->
            known != null && known.isOf(table.description())
                ? known
                : new ExternalRows(table.description(), context));
  }

  /** Drops the cached results that a change makes stale. */
  void forget(WarehouseVersion before, Change change) {
    if (change instanceof Change.DropView drop && before.views().containsKey(drop.name())) {
      caches.removeDependents(requireNonNull(before.views().get(drop.name())));
    } else if (change instanceof Change.DropFunction drop) {
      caches.removeDependents(CacheManager.function(drop.name().name()));
    } else if (change instanceof Change.DropTable drop) {
      external.remove(drop.id());
      caches.removeReaders(source -> TableReference.isTo(drop.id(), source));
    } else if (change instanceof Change.PutTable put && before.tables().containsKey(put.id())) {
      TableVersion old = requireNonNull(before.tables().get(put.id()));
      if (!old.description().schema().equals(put.table().schema())) {
        caches.removeReaders(source -> TableReference.isTo(put.id(), source));
      } else if (old.history().current() != put.history().current() || !put.table().isManaged()) {
        rowsChanged(put.id());
      }
    } else if (change instanceof Change.Rewrite rewrite && rewrite.changesRows()) {
      rowsChanged(rewrite.id());
    }
  }

  void rowsChanged(String tableId) {
    caches.invalidate(source -> TableReference.isTo(tableId, source));
  }

  /** Merges the small fragments that a commit has added to, in a transaction of its own. */
  void compact(String tableId, Collection<PartitionKey> partitions) {
    TableVersion table = store.head().tables().get(tableId);
    if (table != null
        && partitions.stream()
            .anyMatch(
                key -> !Compaction.choose(table.fragments(key), new TreeSet<>(), -1).isEmpty())) {
      try (Transaction merging = begin(Transaction.Scope.STATEMENT)) {
        merging.compact(tableId, partitions, -1);
        merging.commit();
      }
    }
  }

  /** Sums up a long log, without letting rows pile up in the catalog. */
  void checkpoint() {
    if (!store.needsCheckpoint()) {
      return;
    }
    long inlineBytes =
        store.head().tables().values().stream()
            .flatMap(table -> table.partitions().values().stream())
            .flatMap(List::stream)
            .filter(fragment -> fragment.inline() != null)
            .mapToLong(Fragment::bytes)
            .sum();
    if (inlineBytes > MAX_INLINE_BYTES) {
      try (Transaction moving = begin(Transaction.Scope.STATEMENT)) {
        moving.moveInlineToFiles();
        moving.commit();
      }
    }
    store.checkpoint();
  }

  /**
   * Runs maintenance after a commit. A failure is only logged, since the commit has succeeded, and
   * a later statement does the work again.
   */
  static void upkeep(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException e) {
      System.getLogger("dev.glint.warehouse")
          .log(System.Logger.Level.DEBUG, "The upkeep of the warehouse was put off.", e);
    }
  }
}
