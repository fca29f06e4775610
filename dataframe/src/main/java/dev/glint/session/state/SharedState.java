package dev.glint.session.state;

import dev.glint.rdd.GlintContext;
import dev.glint.session.catalog.MemoryWarehouse;
import dev.glint.session.catalog.Metastore;
import dev.glint.session.catalog.Warehouse;
import dev.glint.session.run.Caches;
import dev.glint.session.warehouse.FolderWarehouse;
import java.util.Map;

/** What all sessions of an engine have in common. */
public record SharedState(
    GlintContext context, Metastore metastore, Caches caches, TemporaryViews globalViews) {
  /** Opens the warehouse that the settings name. */
  public static SharedState open(GlintContext context, Map<String, String> settings) {
    Caches caches = new Caches();
    String folder = settings.get("spark.sql.warehouse.dir");
    Warehouse warehouse =
        folder == null ? new MemoryWarehouse(context) : new FolderWarehouse(folder, context);
    return new SharedState(
        context, new Metastore(warehouse, caches), caches, new TemporaryViews(caches));
  }

  public void close() {
    caches.clear();
    metastore.close();
  }
}
