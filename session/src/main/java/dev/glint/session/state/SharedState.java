package dev.glint.session.state;

import static java.util.Objects.requireNonNull;

import dev.glint.core.access.Internals;
import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.core.settings.StorageSettings;
import dev.glint.rdd.GlintContext;
import dev.glint.session.run.CacheManager;
import dev.glint.session.warehouse.MemoryStore;
import dev.glint.session.warehouse.Warehouse;
import dev.glint.session.warehouse.WarehouseStore;
import dev.glint.session.warehouse.folder.FolderStore;
import java.util.Map;

/** What all sessions of an engine have in common. */
public record SharedState(
    GlintContext context, Warehouse warehouse, CacheManager caches, TemporaryViews globalViews) {
  /** The value of {@code spark.sql.warehouse.dir} that keeps tables in memory. */
  public static final String IN_MEMORY = ":memory:";

  public static final String DEFAULT_WAREHOUSE = "glint-warehouse";

  /** Whether two values of that setting mean one warehouse. */
  public static boolean isSameWarehouse(String left, String right) {
    return left.equals(IN_MEMORY) || right.equals(IN_MEMORY)
        ? left.equals(right)
        : Locations.toPathIgnoringDefault(left).equals(Locations.toPathIgnoringDefault(right));
  }

  /** Opens the warehouse that the settings name. */
  public static SharedState open(GlintContext context, Map<String, String> settings) {
    return FileSystems.using(
        storage(context, StorageSettings.among(settings)), () -> openWarehouse(context, settings));
  }

  private static SharedState openWarehouse(GlintContext context, Map<String, String> settings) {
    CacheManager caches = new CacheManager();
    String folder = requireNonNull(settings.get(SparkSettings.WAREHOUSE));
    WarehouseStore store =
        folder.equals(IN_MEMORY)
            ? new MemoryStore(Internals.memoryPool(context))
            : new FolderStore(folder, context);
    // A folder that was asked for is checked at once. The default one may never be used.
    if (!folder.equals(DEFAULT_WAREHOUSE)) {
      store.latest();
    }
    return new SharedState(
        context, new Warehouse(store, context, caches), caches, new TemporaryViews(caches));
  }

  public void close() {
    caches.clear();
    warehouse.close();
  }

  /** The settings with which a session reaches files: the context's, and its own on top. */
  static StorageSettings storage(GlintContext context, StorageSettings session) {
    StorageSettings shared = Internals.jobs(context).storage();
    // What a session only inherited must not undo a later change of the context's.
    return session.asMap().isEmpty()
        ? shared
        : shared.with(
            session.differingFrom(
                StorageSettings.among(Internals.environment(context).settings())));
  }
}
