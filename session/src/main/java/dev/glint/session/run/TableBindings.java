package dev.glint.session.run;

import dev.glint.error.CatalogErrors;
import dev.glint.execution.scan.FileMetadataSource;
import dev.glint.execution.scan.Source;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.PlanWalk;
import dev.glint.spi.catalog.Catalog;
import dev.glint.spi.catalog.ObjectName;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.TableAddress;
import dev.glint.types.Semantics;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The one snapshot that a run reads of each table, taken when the first is needed. */
public final class TableBindings implements AutoCloseable {
  /** A catalog whose tables stay readable until {@code release} is run. */
  public record Snapshot(Catalog catalog, Runnable release) {}

  private final Semantics semantics;
  private final Supplier<Snapshot> snapshots;
  private final Map<Source, BoundTable> bound = new HashMap<>();
  private final Map<TableAddress, Table> opened = new ConcurrentHashMap<>();
  private @Nullable Snapshot snapshot;

  public TableBindings(Semantics semantics, Supplier<Snapshot> snapshots) {
    this.semantics = semantics;
    this.snapshots = snapshots;
  }

  /** The plan with snapshots in place of its references. */
  public LogicalPlan bind(LogicalPlan plan) {
    return PlanWalk.replace(
        plan,
        node ->
            node instanceof LogicalPlan.Scan scan
                    && isReference(FileMetadataSource.unwrap(scan.source()))
                ? new LogicalPlan.Scan(bind(scan.source()), scan.output())
                : null);
  }

  /** The rows that a source stands for in this run. They are the same object until they change. */
  public Source rows(Source source) {
    return isReference(source) ? bound(source).rows() : source;
  }

  /** As {@link #rows}, for one who will open their files by name. */
  Source materializedRows(Source source) {
    if (source instanceof TableReference reference) {
      find(reference).materializeFiles();
    }
    return rows(source);
  }

  @Override
  public synchronized void close() {
    if (snapshot != null) {
      snapshot.release().run();
      snapshot = null;
      bound.clear();
    }
  }

  /** A reference as a source with its columns. It is the same object throughout this run. */
  public Source bind(Source source) {
    return source instanceof FileMetadataSource wider
        ? new FileMetadataSource(bind(wider.files()), wider.fact())
        : bound(source);
  }

  public static boolean isReference(Source source) {
    return source instanceof TableReference || source instanceof PathSource;
  }

  private synchronized BoundTable bound(Source reference) {
    BoundTable known = bound.get(reference);
    if (known == null) {
      if (reference instanceof PathSource paths) {
        Source files = paths.current();
        known = BoundTable.of(reference, files.schema(), files);
      } else {
        Table table = find((TableReference) reference);
        known = BoundTable.of(reference, table.schema(), table.scan(semantics));
      }
      bound.put(reference, known);
    }
    return known;
  }

  /** The catalog as this run sees it. */
  public synchronized Catalog catalog() {
    if (snapshot == null) {
      snapshot = snapshots.get();
    }
    return snapshot.catalog();
  }

  /** The table that a reference stands for in this run. */
  public Table find(TableReference reference) {
    TableAddress byPath = reference.address();
    if (byPath != null) {
      return opened.computeIfAbsent(byPath, address -> open(reference.name(), address));
    }
    Table named = findInCatalog(reference);
    TableAddress address = named.address();
    return address == null ? named : opened.computeIfAbsent(address, unused -> named);
  }

  private Table open(ObjectName name, TableAddress address) {
    Table table =
        name.isOwn() ? address.open(semantics) : catalog().open(name, address.options(), semantics);
    if (table == null) {
      throw CatalogErrors.noSuchTable(name.toString());
    }
    return table;
  }

  private Table findInCatalog(TableReference reference) {
    Table table = catalog().findTable(reference.id());
    if (table != null) {
      return table;
    } else if (catalog().find(reference.name()) instanceof Table successor) {
      return successor;
    }
    throw CatalogErrors.noSuchTable(reference.name().toString());
  }
}
