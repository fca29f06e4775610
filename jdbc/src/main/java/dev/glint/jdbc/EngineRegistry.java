package dev.glint.jdbc;

import static dev.glint.jdbc.ConnectionUrl.WAREHOUSE;
import static java.util.Objects.requireNonNull;

import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.session.Engine;
import dev.glint.session.Session;
import dev.glint.session.state.SessionSettings;
import dev.glint.session.state.SessionState;
import dev.glint.session.state.SharedState;
import dev.glint.spi.catalog.Catalog;
import dev.glint.spi.catalog.DatabaseDescription;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;

/**
 * The engines that connections share. One on a folder stops with its last connection. One in memory
 * goes on while it holds anything, since a pool may well close all its connections for a while.
 */
final class EngineRegistry {

  private static final class Shared {
    final Engine engine;
    int connections;

    Shared(Engine engine) {
      this.engine = engine;
    }
  }

  /** A connection's session, and what to call once when the connection is closed. */
  record Lease(Session session, Runnable release) {}

  private static final Map<String, Shared> OPEN = new HashMap<>();

  private EngineRegistry() {}

  static Lease open(ConnectionUrl address) {
    Map<String, String> settings = new HashMap<>(address.settings());
    String folder = address.isInMemory() ? settings.get(WAREHOUSE) : address.location();
    if (folder == null) {
      settings.put(WAREHOUSE, SharedState.IN_MEMORY);
      if (address.isPrivate()) {
        Engine engine = Engine.start(settings);
        return new Lease(engine.newSession(), engine::close);
      }
      return share(address.location(), settings, true);
    }
    String key = realPath(folder);
    settings.put(WAREHOUSE, key);
    return share(key, settings, false);
  }

  private static String realPath(String folder) {
    try {
      String path = Locations.toPathIgnoringDefault(folder);
      FileSystems.of(path).createFolder(path);
      return FileSystems.of(path).resolve(path);
    } catch (IOException e) {
      throw new UncheckedIOException("The folder " + folder + " cannot be made: " + e, e);
    }
  }

  private static synchronized Lease share(
      String key, Map<String, String> settings, boolean memory) {
    Shared shared = OPEN.get(key);
    if (shared == null) {
      // Settings that a session can change apply to this connection, not to the shared engine.
      Map<String, String> fixed = new HashMap<>(settings);
      fixed.keySet().removeIf(name -> SessionSettings.isModifiable(name) && isOfQueries(name));
      shared = new Shared(Engine.start(fixed));
      OPEN.put(key, shared);
    }
    shared.connections++;
    Session session = shared.engine.newSession();
    Lease lease = new Lease(session, () -> release(key, memory));
    try {
      settings.forEach(session.state().settings()::set);
    } catch (RuntimeException e) {
      lease.release().run();
      throw e;
    }
    return lease;
  }

  private static boolean isOfQueries(String setting) {
    return setting.startsWith("spark.sql.") || setting.startsWith("glint.sql.");
  }

  private static synchronized void release(String key, boolean memory) {
    Shared shared = requireNonNull(OPEN.get(key));
    if (--shared.connections == 0 && (!memory || isEmpty(shared.engine.newSession().state()))) {
      OPEN.remove(key);
      shared.engine.close();
    }
  }

  private static boolean isEmpty(SessionState state) {
    Catalog catalog = state.catalog();
    return catalog.databases().size() == 1
        && catalog.list(DatabaseDescription.DEFAULT.name()).isEmpty()
        && state.views(true).names().isEmpty();
  }
}
