package dev.glint.session.run;

import dev.glint.error.CatalogErrors;
import dev.glint.execution.scan.FileMetadataSource;
import dev.glint.execution.scan.Source;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.PlanWalk;
import dev.glint.spi.catalog.Catalog;
import dev.glint.spi.catalog.Table;
import dev.glint.types.Semantics;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The one snapshot that a run reads of each table, taken when the first is needed. */
public final class TableBindings implements AutoCloseable {
  /** A catalog whose tables stay readable until {@code release} is run. */
  public record Snapshot(Catalog catalog, Runnable release) {}

  private final Semantics semantics;
  private final Supplier<Snapshot> snapshots;
  private final Map<Source, BoundTable> bound = new HashMap<>();
  private @Nullable Snapshot snapshot;

  public TableBindings(Semantics semantics, Supplier<Snapshot> snapshots) {
    this.semantics = semantics;
    this.snapshots = snapshots;
  }

  /** The plan with snapshots in place of its references. */
  LogicalPlan bind(LogicalPlan plan) {
    return PlanWalk.replace(
        plan,
        node ->
            node instanceof LogicalPlan.Scan scan
                    && isReference(FileMetadataSource.unwrap(scan.source()))
                ? new LogicalPlan.Scan(bind(scan.source()), scan.output())
                : null);
  }

  /** The rows that a source stands for in this run. They are the same object until they change. */
  Source rows(Source source) {
    return isReference(source) ? bound(source).rows() : source;
  }

  @Override
  public synchronized void close() {
    if (snapshot != null) {
      snapshot.release().run();
      snapshot = null;
      bound.clear();
    }
  }

  private Source bind(Source source) {
    return source instanceof FileMetadataSource wider
        ? new FileMetadataSource(bind(wider.files()), wider.fact())
        : bound(source);
  }

  private static boolean isReference(Source source) {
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

  private Table find(TableReference reference) {
    if (snapshot == null) {
      snapshot = snapshots.get();
    }
    Table table = snapshot.catalog().findTable(reference.id());
    if (table != null) {
      return table;
    } else if (snapshot.catalog().find(reference.name()) instanceof Table successor) {
      return successor;
    }
    throw CatalogErrors.noSuchTable(reference.name().toString());
  }
}
