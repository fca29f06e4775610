package dev.glint.session.run;

import dev.glint.error.CatalogErrors;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.SourceWithFileFact;
import dev.glint.logical.LogicalPlan;
import dev.glint.spi.catalog.Catalog;
import dev.glint.spi.catalog.Table;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The one snapshot that a run reads of each table, taken when the first is needed. */
public final class TableBindings implements AutoCloseable {
  /** A catalog whose tables stay readable until {@code release} is run. */
  public record Snapshot(Catalog catalog, Runnable release) {}

  private final Supplier<Snapshot> snapshots;
  private final Map<TableReference, BoundTable> bound = new HashMap<>();
  private @Nullable Snapshot snapshot;

  public TableBindings(Supplier<Snapshot> snapshots) {
    this.snapshots = snapshots;
  }

  /** The plan with snapshots in place of its references. */
  LogicalPlan bind(LogicalPlan plan) {
    return PlanWalk.replace(
        plan,
        node ->
            node instanceof LogicalPlan.Scan scan
                    && SourceWithFileFact.unwrap(scan.source()) instanceof TableReference
                ? new LogicalPlan.Scan(bind(scan.source()), scan.output())
                : null);
  }

  /** The rows that a source stands for in this run. They are the same object until they change. */
  Source rows(Source source) {
    return source instanceof TableReference reference ? bound(reference).rows() : source;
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
    return source instanceof SourceWithFileFact wider
        ? new SourceWithFileFact(bind(wider.files()), wider.fact())
        : bound((TableReference) source);
  }

  private synchronized BoundTable bound(TableReference reference) {
    BoundTable known = bound.get(reference);
    if (known == null) {
      if (snapshot == null) {
        snapshot = snapshots.get();
      }
      Table table = snapshot.catalog().findTable(reference.id());
      if (table == null && snapshot.catalog().find(reference.name()) instanceof Table successor) {
        table = successor;
      }
      if (table == null) {
        throw CatalogErrors.noSuchTable(reference.name().toString());
      }
      known = BoundTable.of(reference, table.schema(), table.scan());
      bound.put(reference, known);
    }
    return known;
  }
}
