package dev.glint.connect.session;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.core.access.Internals;
import dev.glint.core.task.Task;
import dev.glint.core.task.Warnings;
import dev.glint.error.ConnectErrors;
import dev.glint.session.Session;
import dev.glint.session.state.SessionState;
import dev.glint.session.state.TemporaryView;
import dev.glint.sql.GlintSession;
import dev.glint.syntax.QualifiedName;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One client's session. Many calls may use it at once. */
public final class ClientSession implements AutoCloseable {
  /**
   * The local property that names the session which a thread serves. It passes to its jobs' tasks.
   */
  private static final String PROPERTY = "glint.connect.session";

  /** By their server-side ids. */
  private static final Map<String, ClientSession> OPEN = new ConcurrentHashMap<>();

  private final String id;
  private final String serverSideId = UUID.randomUUID().toString();
  private final Session session;
  private final GlintSession api;
  private final Artifacts artifacts;
  private final PlanCache plans;
  private final Map<String, ResolvedQuery> stored = new ConcurrentHashMap<>();
  private final Map<Class<?>, AutoCloseable> parts = new LinkedHashMap<>();
  private int calls;
  private long lastUsed = System.nanoTime();
  private boolean closed;

  ClientSession(String id, Session session, AtomicLong catalogVersion) {
    this.id = id;
    this.session = session;
    this.api = SqlInternals.session(session);
    this.artifacts = new Artifacts(Internals.environment(api.context()).temp());
    this.plans = new PlanCache(session.state(), catalogVersion);
    OPEN.put(serverSideId, this);
  }

  /**
   * The session that this thread or task {@link #serve serves}, or else the one of a server-side
   * id; null if that has ended, or is in another process.
   */
  public static @Nullable ClientSession servedOr(String otherwise) {
    Task task = Task.currentOrNull();
    String served =
        task != null
            ? task.properties().get(PROPERTY)
            : OPEN.values().stream()
                .flatMap(any -> Stream.ofNullable(any.api.context().getLocalProperty(PROPERTY)))
                .findAny()
                .orElse(null);
    return OPEN.get(served == null ? otherwise : served);
  }

  /** The id that the client chose. */
  public String id() {
    return id;
  }

  /** The id by which a client notices that the server has lost its session and made another. */
  public String serverSideId() {
    return serverSideId;
  }

  public Session session() {
    return session;
  }

  public SessionState state() {
    return session.state();
  }

  public GlintSession api() {
    return api;
  }

  public Artifacts artifacts() {
    return artifacts;
  }

  public PlanCache plans() {
    return plans;
  }

  /** Keeps a query, and gives the id by which a {@code CachedRemoteRelation} names it. */
  public String store(ResolvedQuery query) {
    String relationId = UUID.randomUUID().toString();
    stored.put(relationId, query);
    return relationId;
  }

  public ResolvedQuery stored(String relationId) {
    ResolvedQuery query = stored.get(relationId);
    if (query == null) {
      throw ConnectErrors.invalidRequest("The session has no DataFrame " + relationId + ".");
    }
    return query;
  }

  public void forget(String relationId) {
    ResolvedQuery query = stored.remove(relationId);
    if (query != null) {
      plans.forget(query);
    }
  }

  /** The session's one object of a class, which is made on first use and closed with it. */
  public synchronized <T extends AutoCloseable> T part(Class<T> type, Supplier<T> create) {
    checkOpen();
    AutoCloseable part = parts.get(type);
    if (part == null) {
      part = create.get();
      parts.put(type, part);
    }
    return type.cast(part);
  }

  /** The {@link #part} of a class, if it has been made. */
  public synchronized <T extends AutoCloseable> @Nullable T findPart(Class<T> type) {
    return type.cast(parts.get(type));
  }

  /** Does work for the client, with its jars at hand. The session is not idle meanwhile. */
  public <T> T serve(Supplier<T> work) {
    synchronized (this) {
      checkOpen();
      calls++;
    }
    Thread thread = Thread.currentThread();
    ClassLoader own = thread.getContextClassLoader();
    String outer = api.context().getLocalProperty(PROPERTY);
    try {
      api.context().setLocalProperty(PROPERTY, serverSideId);
      thread.setContextClassLoader(artifacts.classLoader(own));
      return work.get();
    } finally {
      thread.setContextClassLoader(own);
      api.context().setLocalProperty(PROPERTY, outer);
      synchronized (this) {
        calls--;
        lastUsed = System.nanoTime();
      }
    }
  }

  synchronized boolean hasBeenIdle(Duration time) {
    return calls == 0 && System.nanoTime() - lastUsed >= time.toNanos();
  }

  /** Takes over another session's settings, database, views, functions and artifacts. */
  void copyFrom(ClientSession other) {
    SessionState from = other.state();
    from.settings().all().forEach(state().settings()::set);
    state().use(new QualifiedName(from.namespace().parts(), null));
    state().functions().putAll(from.functions());
    state().tableFunctions().putAll(from.tableFunctions());
    state().temporaryFunctions().putAll(from.temporaryFunctions());
    for (String name : from.views(false).names()) {
      TemporaryView view = from.views(false).find(name);
      if (view != null) {
        state().views(false).put(name, view, true);
      }
    }
    stored.putAll(other.stored);
    artifacts.copyFrom(other.artifacts);
  }

  private void checkOpen() {
    if (closed) {
      throw ConnectErrors.sessionClosed(id);
    }
  }

  /** Cancels what is running, and frees all that the session holds, even if a part fails to. */
  @Override
  public void close() {
    List<AutoCloseable> held;
    synchronized (this) {
      if (closed) {
        return;
      }
      closed = true;
      held = new ArrayList<>(parts.values());
    }
    OPEN.remove(serverSideId);
    held.addAll(List.of(plans, state()::close, stored::clear, artifacts));
    for (AutoCloseable part : held) {
      try {
        part.close();
      } catch (Exception e) {
        Warnings.raise("dev.glint.connect", "Cannot free all of the session " + id + ": " + e);
      }
    }
  }
}
