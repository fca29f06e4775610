package dev.glint.session.state;

import dev.glint.rdd.GlintContext;
import dev.glint.session.catalog.MemoryWarehouse;
import dev.glint.session.catalog.Metastore;
import dev.glint.session.run.Caches;
import java.util.Map;

/** What all sessions of an engine have in common. */
public record SharedState(
    GlintContext context, Metastore metastore, Caches caches, TemporaryViews globalViews) {
  /** Opens the warehouse that the settings name. */
  public static SharedState open(GlintContext context, Map<String, String> settings) {
    Caches caches = new Caches();
    return new SharedState(
        context,
        new Metastore(new MemoryWarehouse(context), caches),
        caches,
        new TemporaryViews(caches));
  }

  public void close() {
    caches.clear();
    metastore.close();
  }
}
