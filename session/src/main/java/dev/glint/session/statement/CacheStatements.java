package dev.glint.session.statement;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.error.CatalogErrors;
import dev.glint.error.SessionErrors;
import dev.glint.execution.scan.Source;
import dev.glint.execution.text.Options;
import dev.glint.logical.PlanWalk;
import dev.glint.rdd.StorageLevel;
import dev.glint.session.run.PathSource;
import dev.glint.session.run.TableBindings;
import dev.glint.session.state.NamedRelation;
import dev.glint.session.state.SessionState;
import dev.glint.session.state.TemporaryView;
import dev.glint.syntax.SessionStatement;
import java.util.List;
import java.util.Locale;

/** CACHE, UNCACHE and REFRESH. */
record CacheStatements(SessionState session) {
  void uncache(SessionStatement.Uncache uncache) {
    NamedRelation named =
        uncache.ifExists() ? session.find(uncache.table()) : session.get(uncache.table());
    if (named != null) {
      session.shared().caches().remove(session.names().query(named));
    }
  }

  void clear() {
    session.shared().caches().clear();
  }

  void refresh(SessionStatement.RefreshTable refresh) {
    refresh(session.get(refresh.table()));
  }

  void refresh(SessionStatement.RefreshPath refresh) {
    session.shared().caches().refreshPath(refresh.path());
  }

  void cache(SessionStatement.Cache cache) {
    StorageLevel level = level(new Options(cache.options()));
    if (cache.query() != null) {
      if (!cache.table().qualifier().isEmpty()) {
        throw CatalogErrors.qualifiedTemporaryView(cache.table().toString());
      }
      session
          .views(false)
          .put(
              cache.table().last(),
              new TemporaryView.OfQuery(session.analyze(cache.query())),
              false);
    }
    ResolvedQuery query = session.cache(session.get(cache.table()), level);
    if (!cache.lazy()) {
      try (TableBindings tables = session.tableBindings()) {
        session.shared().caches().load(query, tables);
      }
    }
  }

  private static StorageLevel level(Options options) {
    options.checkKnown("CACHE TABLE", List.of("storageLevel"));
    String name = options.text("storageLevel", "MEMORY_AND_DISK");
    try {
      return StorageLevel.fromString(name.toUpperCase(Locale.ROOT));
    } catch (IllegalArgumentException e) {
      throw SessionErrors.invalidSetting(
              "storageLevel", name, "a level such as MEMORY_ONLY or DISK_ONLY")
          .causedBy(e);
    }
  }

  void refresh(NamedRelation named) {
    List<Source> sources = PlanWalk.sources(session.names().query(named).plan());
    for (Source source : sources) {
      if (source instanceof PathSource files) {
        files.refresh();
      }
    }
    session.shared().caches().invalidate(sources::contains);
  }
}
