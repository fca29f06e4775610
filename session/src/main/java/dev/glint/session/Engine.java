package dev.glint.session;

import dev.glint.execution.memory.Memory;
import dev.glint.rdd.GlintConf;
import dev.glint.rdd.GlintContext;
import dev.glint.session.state.SessionSettings;
import dev.glint.session.state.SessionState;
import dev.glint.session.state.SharedState;
import dev.glint.session.state.SparkSettings;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;

/** A context, a warehouse and a cache, which any number of sessions share. */
public final class Engine implements AutoCloseable {
  private final SharedState shared;
  private final Map<String, String> settings;
  private final AtomicBoolean closed = new AtomicBoolean();

  private Engine(SharedState shared, Map<String, String> settings) {
    this.shared = shared;
    this.settings = settings;
  }

  /**
   * Starts an engine with a context of its own. System properties fill in for settings that are not
   * given.
   */
  public static Engine start(Map<String, String> settings) {
    WarmUp.start();
    settings.forEach(SessionSettings::check);
    GlintConf conf = new GlintConf();
    settings.forEach(conf::set);
    GlintContext context = new GlintContext(conf);
    try {
      return on(context, Map.of());
    } catch (RuntimeException e) {
      context.stop();
      throw e;
    }
  }

  /**
   * Starts an engine on a context, which it stops when it is closed. The given settings override
   * the context's.
   */
  public static Engine on(GlintContext context, Map<String, String> given) {
    WarmUp.start();
    Memory.checkAccess();
    Map<String, String> settings = new HashMap<>(context.getConf().getAllAsJavaMap());
    settings.putAll(given);
    settings.putIfAbsent(SparkSettings.WAREHOUSE, SharedState.DEFAULT_WAREHOUSE);
    settings.forEach(SessionSettings::check);
    return new Engine(SharedState.open(context, settings), Map.copyOf(settings));
  }

  public GlintContext context() {
    return shared.context();
  }

  /** A session with the engine's settings, and with no temporary views or functions. */
  public Session newSession() {
    return new Session(this, new SessionState(shared, settings));
  }

  public boolean isClosed() {
    return closed.get() || context().isStopped();
  }

  /** Cancels what is running, and frees the caches and whatever tables are in memory. */
  @Override
  public void close() {
    if (closed.compareAndSet(false, true)) {
      try {
        context().cancelAllJobs();
        shared.close();
      } finally {
        context().stop();
      }
    }
  }
}
