package dev.glint.session.run;

import static java.util.Objects.requireNonNull;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.execution.scan.Source;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.PlanWalk;
import dev.glint.rdd.StorageLevel;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.TableDescription;
import java.lang.ref.WeakReference;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The cached queries of an engine. A query reads a cache wherever its plan contains the very plan
 * that was cached, as everything that is built on a Dataset or a view does. Rows serve only the
 * queries that have the same snapshots of tables as they were computed from.
 */
public final class CacheManager {
  private final List<Entry> entries = new CopyOnWriteArrayList<>();

  /**
   * Marks a query as cached, unless it is. Its rows are computed when they are first needed.
   *
   * @param owner the table or view that is cached, if it has a name
   * @param dependencies the tables and views that remove the cache when they are dropped or
   *     replaced
   */
  public synchronized void add(
      ResolvedQuery query,
      Runner runner,
      StorageLevel level,
      @Nullable Object owner,
      Collection<Object> dependencies) {
    if (find(query.basis()) == null && (level.useMemory() || level.useDisk())) {
      entries.add(new Entry(query, runner, level, owner, List.copyOf(dependencies)));
    }
  }

  /** {@link StorageLevel#NONE} if the query is not cached. */
  public StorageLevel level(ResolvedQuery query) {
    Entry entry = find(query.basis());
    return entry == null ? StorageLevel.NONE : entry.level;
  }

  /** Whether this very node is read from a cache. */
  public boolean holds(LogicalPlan plan) {
    return find(plan) != null;
  }

  /** The cached query of a table or view, or null. */
  public @Nullable ResolvedQuery queryOf(Object owner) {
    for (Entry entry : entries) {
      if (owner.equals(entry.owner)) {
        return entry.query;
      }
    }
    return null;
  }

  /** Computes a cached query's rows now. */
  public void load(ResolvedQuery query, TableBindings tables) {
    Entry entry = find(query.basis());
    if (entry != null) {
      entry.acquire(tables).release();
    }
  }

  public void remove(ResolvedQuery query) {
    removeIf(entry -> entry.holds(query.basis()));
  }

  /** Removes the caches of a table or view, and of the views over it. */
  public void removeDependents(Object dependency) {
    removeIf(entry -> entry.dependencies.contains(dependency));
  }

  /** The dependency on whichever function has a name. */
  public static Object function(String name) {
    return List.of("function", name.toLowerCase(Locale.ROOT));
  }

  /** Removes the caches of the queries that scan a source. */
  public void removeReaders(Predicate<Source> gone) {
    removeIf(entry -> entry.sources.stream().anyMatch(gone));
  }

  public void clear() {
    removeIf(entry -> true);
  }

  /**
   * Drops the rows of the queries that scan a changed source; they are computed again when needed.
   */
  public void invalidate(Predicate<Source> changed) {
    for (Entry entry : entries) {
      if (entry.sources.stream().anyMatch(changed)) {
        entry.invalidate();
      }
    }
  }

  /** Makes the cached queries that read a location list their files again. */
  public void refreshPath(String location) {
    for (Entry entry : entries) {
      for (Source source : entry.sources) {
        if (source instanceof PathSource files && files.overlaps(location)) {
          files.refresh();
          entry.invalidate();
        }
      }
      if (entry.origin.stream().anyMatch(origin -> origin.overlaps(location))) {
        entry.invalidate();
      }
    }
  }

  /**
   * The plan with scans of caches in place of what they hold.
   *
   * @param leases where to put what the caller must release; null if the plan is only shown, so
   *     that nothing is computed
   */
  LogicalPlan substitute(
      LogicalPlan plan,
      TableBindings tables,
      @Nullable List<Lease> leases,
      @Nullable Entry loading) {
    if (entries.isEmpty()) {
      return plan;
    }
    return PlanWalk.replace(
        plan,
        node -> {
          Entry entry = find(node);
          if (entry == null || entry == loading) {
            return null;
          } else if (leases == null) {
            return entry.preview().scan(node.output());
          }
          Lease lease = entry.acquire(tables);
          leases.add(lease);
          return lease.rows.scan(node.output());
        });
  }

  private @Nullable Entry find(LogicalPlan plan) {
    for (Entry entry : entries) {
      if (entry.holds(plan)) {
        return entry;
      }
    }
    return null;
  }

  private void removeIf(Predicate<Entry> test) {
    for (Entry entry : List.copyOf(entries)) {
      if (test.test(entry) && entries.remove(entry)) {
        entry.removed = true;
        entry.invalidate();
      }
    }
  }

  /**
   * Reference-counted rows, freed once the cache and all queries that read them have released them.
   */
  static final class Lease {
    private final MaterializedRows rows;
    private final AtomicInteger holders = new AtomicInteger(1);

    private Lease(MaterializedRows rows) {
      this.rows = rows;
    }

    void release() {
      if (holders.decrementAndGet() == 0) {
        rows.free();
      }
    }
  }

  /**
   * What a source stands for in a run: its rows, or else an external table. That one's folder is
   * not listed again until a refresh or a write, as in Spark.
   */
  private record Snapshot(
      @Nullable WeakReference<Source> rows, @Nullable TableDescription external) {
    static Snapshot of(Source source, TableBindings tables) {
      Table found = source instanceof TableReference reference ? tables.find(reference) : null;
      TableDescription table =
          found == null || found.address() != null ? null : found.description();
      return table != null && table.location() != null
          ? new Snapshot(null, table)
          : new Snapshot(new WeakReference<>(tables.rows(source)), null);
    }

    boolean isSame(Snapshot now) {
      return rows != null && now.rows != null
          ? rows.get() == now.rows.get()
          : Objects.equals(external, now.external);
    }

    boolean overlaps(String location) {
      return external != null && PathSource.overlap(requireNonNull(external.location()), location);
    }
  }

  /** One cached query. */
  static final class Entry {
    private static final String LABEL = "Cached rows";

    private final ResolvedQuery query;
    private final LogicalPlan plan;
    private final Runner runner;
    private final StorageLevel level;
    private final @Nullable Object owner;
    private final List<Object> dependencies;
    private final List<Source> sources;
    private final Object loading = new Object();
    private volatile boolean removed;
    private @Nullable Lease current;
    private long version;

    /** What each source stood for when the rows were computed. */
    private volatile List<Snapshot> origin = List.of();

    private Entry(
        ResolvedQuery query,
        Runner runner,
        StorageLevel level,
        @Nullable Object owner,
        List<Object> dependencies) {
      this.query = query;
      this.plan = query.basis();
      this.runner = runner;
      this.level = level;
      this.owner = owner;
      this.dependencies = dependencies;
      this.sources = PlanWalk.sources(plan);
    }

    private boolean holds(LogicalPlan other) {
      return other == plan
          || plan instanceof LogicalPlan.Scan own
              && other instanceof LogicalPlan.Scan scan
              && own.source().equals(scan.source());
    }

    private Lease acquire(TableBindings tables) {
      List<Snapshot> wanted = sources.stream().map(source -> Snapshot.of(source, tables)).toList();
      synchronized (loading) {
        long started;
        synchronized (this) {
          if (IntStream.range(0, origin.size())
              .anyMatch(i -> !origin.get(i).isSame(wanted.get(i)))) {
            invalidate();
          }
          origin = wanted;
          if (current != null) {
            current.holders.incrementAndGet();
            return current;
          }
          started = version;
        }
        try (Execution execution =
            new Execution(ResolvedQuery.of(plan), runner, tables, ViewFinder.NONE, this)) {
          return keep(new Lease(MaterializedRows.of(LABEL, execution, level)), started);
        }
      }
    }

    /** Rows that went stale while they were computed serve only the query that asked for them. */
    private synchronized Lease keep(Lease lease, long started) {
      if (version == started && !removed) {
        lease.holders.incrementAndGet();
        current = lease;
      }
      return lease;
    }

    private synchronized MaterializedRows preview() {
      return current != null
          ? current.rows
          : MaterializedRows.pending(
              LABEL + ", not computed yet", ResolvedQuery.of(plan).schema(), runner.context());
    }

    private synchronized void invalidate() {
      version++;
      if (current != null) {
        current.release();
        current = null;
      }
    }
  }
}
