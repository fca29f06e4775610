package dev.glint.session.state;

import dev.glint.core.access.Internals;
import dev.glint.rdd.GlintContext;
import dev.glint.session.run.Caches;
import dev.glint.session.warehouse.MemoryStore;
import dev.glint.session.warehouse.Store;
import dev.glint.session.warehouse.Warehouse;
import dev.glint.session.warehouse.folder.FolderStore;
import java.util.Map;

/** What all sessions of an engine have in common. */
public record SharedState(
    GlintContext context, Warehouse warehouse, Caches caches, TemporaryViews globalViews) {
  /** Opens the warehouse that the settings name. */
  public static SharedState open(GlintContext context, Map<String, String> settings) {
    Caches caches = new Caches();
    String folder = settings.get("spark.sql.warehouse.dir");
    Store store =
        folder == null
            ? new MemoryStore(Internals.budget(context))
            : new FolderStore(folder, context);
    return new SharedState(
        context, new Warehouse(store, context, caches), caches, new TemporaryViews(caches));
  }

  public void close() {
    caches.clear();
    warehouse.close();
  }
}
