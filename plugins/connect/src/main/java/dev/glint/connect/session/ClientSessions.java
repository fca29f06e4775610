package dev.glint.connect.session;

import dev.glint.error.ConnectErrors;
import dev.glint.session.Engine;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The sessions of one server, by user and id. */
public final class ClientSessions implements AutoCloseable {
  private static final int REMEMBERED = 10_000;
  private static final Pattern UUID_TEXT =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  private record Key(String user, String id) {}

  private final Engine engine;
  private final AtomicLong catalogVersion = new AtomicLong();
  private final Map<Key, ClientSession> open = new HashMap<>();

  /** A late call must not find a new, empty session in place of its own. */
  private final RecentMap<Key, Boolean> ended = new RecentMap<>(REMEMBERED);

  private boolean closed;

  public ClientSessions(Engine engine) {
    this.engine = engine;
  }

  /**
   * A session, which starts if it is new.
   *
   * @param observed the server-side id that the client has seen, or empty
   */
  public synchronized ClientSession open(String user, String id, String observed) {
    Key key = new Key(user, id);
    ClientSession session = open.get(key);
    if (closed || ended.containsKey(key)) {
      throw ConnectErrors.sessionClosed(id);
    } else if (!observed.isEmpty()
        && (session == null || !observed.equals(session.serverSideId()))) {
      throw ConnectErrors.sessionChanged(id);
    } else if (session == null) {
      session = new ClientSession(checkHandle(id), engine.newSession(), catalogVersion);
      open.put(key, session);
    }
    return session;
  }

  public synchronized @Nullable ClientSession find(String user, String id) {
    return open.get(new Key(user, id));
  }

  public synchronized List<ClientSession> all() {
    return List.copyOf(open.values());
  }

  /** A new session that starts as a copy of another. */
  public ClientSession copy(ClientSession original, String user, String id) {
    ClientSession copy;
    synchronized (this) {
      if (find(user, id) != null) {
        throw ConnectErrors.sessionExists(id);
      }
      copy = open(user, id, "");
    }
    try {
      copy.copyFrom(original);
    } catch (RuntimeException e) {
      release(user, id, true);
      throw e;
    }
    return copy;
  }

  /** Frees a session. Unless {@code reusable}, later calls with its id are refused. */
  public void release(String user, String id, boolean reusable) {
    Key key = new Key(user, id);
    ClientSession session;
    synchronized (this) {
      session = open.remove(key);
      if (session != null && !reusable) {
        ended.put(key, true);
      }
    }
    if (session != null) {
      session.close();
    }
  }

  public void releaseIdle(Duration timeout) {
    keys().stream()
        .filter(key -> hasBeenIdle(key, timeout))
        .forEach(key -> release(key.user(), key.id(), false));
  }

  private synchronized boolean hasBeenIdle(Key key, Duration timeout) {
    ClientSession session = open.get(key);
    return session != null && session.hasBeenIdle(timeout);
  }

  private synchronized List<Key> keys() {
    return List.copyOf(open.keySet());
  }

  /** Gives back the id of a session or an operation, which must be a UUID. */
  public static String checkHandle(String id) {
    if (!UUID_TEXT.matcher(id).matches()) {
      throw ConnectErrors.invalidHandle(id);
    }
    return id;
  }

  @Override
  public void close() {
    synchronized (this) {
      closed = true;
    }
    keys().forEach(key -> release(key.user(), key.id(), false));
  }
}
