package dev.glint.session.state;

import dev.glint.error.CatalogErrors;
import dev.glint.session.run.CacheManager;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/**
 * The temporary views of one session, or the global ones of an engine. Names match in any letter
 * case.
 */
public final class TemporaryViews {
  private final Map<String, TemporaryView> views = new ConcurrentSkipListMap<>();
  private final CacheManager caches;

  public TemporaryViews(CacheManager caches) {
    this.caches = caches;
  }

  public @Nullable TemporaryView find(String name) {
    return views.get(key(name));
  }

  /** In lower case, and in order. */
  public List<String> names() {
    return List.copyOf(views.keySet());
  }

  public synchronized void put(String name, TemporaryView view, boolean replace) {
    TemporaryView old = find(name);
    if (old != null && !replace) {
      throw CatalogErrors.temporaryViewExists(name);
    }
    if (old instanceof TemporaryView.OfQuery before
        && view instanceof TemporaryView.OfQuery after
        && before.query() == after.query()) {
      return;
    }
    views.put(key(name), view);
    forget(old);
  }

  /** Returns whether there was such a view. */
  public synchronized boolean drop(String name) {
    TemporaryView old = views.remove(key(name));
    forget(old);
    return old != null;
  }

  public synchronized void clear() {
    names().forEach(this::drop);
  }

  public synchronized void rename(String from, String to) {
    TemporaryView view = find(from);
    if (view == null) {
      throw CatalogErrors.noSuchTable(from);
    }
    put(to, view, false);
    views.remove(key(from));
  }

  private void forget(@Nullable TemporaryView view) {
    if (view != null) {
      caches.removeDependents(view.identity());
    }
    if (view instanceof TemporaryView.OfQuery named) {
      caches.remove(named.query());
    }
  }

  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
