package dev.glint.python;

import dev.glint.error.PythonErrors;
import java.io.Serializable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The Python workers of one session. Each serves one call at a time, and starts when a call finds
 * none idle. A task may capture the pool: within this process it is deserialized as itself.
 */
@SuppressWarnings("serial") // Only its Reference is written.
public final class PythonPool implements AutoCloseable, Serializable {
  private static final Map<UUID, PythonPool> OPEN = new ConcurrentHashMap<>();
  private static final int MAX_IDLE = 4 * Runtime.getRuntime().availableProcessors();
  private static final Duration MAX_IDLE_TIME = Duration.ofMinutes(5);
  private static final int SWEEP_SECONDS = 60;

  private final UUID id = UUID.randomUUID();
  private final String executable;
  private final Map<String, String> environment;
  private final Deque<PythonWorker> idle = new ArrayDeque<>();
  private final Set<PythonWorker> workers = new HashSet<>();
  private volatile Supplier<SessionFiles> files = () -> new SessionFiles(null, List.of());
  private boolean sweepScheduled;
  private boolean closed;

  /**
   * The files that a session has added, by absolute paths.
   *
   * @param folder where calls run, and {@code SparkFiles} looks; null for where this process does
   * @param modulePath folders and zip files to import from
   */
  public record SessionFiles(@Nullable Path folder, List<Path> modulePath) {}

  /**
   * Workers that run the property {@code spark.pyspark.python}, {@code $PYSPARK_PYTHON} or {@code
   * python3}.
   */
  public PythonPool() {
    this(defaultExecutable(), Map.of());
  }

  /** Workers that run {@code executable}, with these variables added to this process's own. */
  public PythonPool(String executable, Map<String, String> environment) {
    this.executable = executable;
    this.environment = Map.copyOf(environment);
    OPEN.put(id, this);
  }

  public static String defaultExecutable() {
    return System.getProperty(
        "spark.pyspark.python",
        Objects.requireNonNullElse(System.getenv("PYSPARK_PYTHON"), "python3"));
  }

  /**
   * Starts a call, which the caller must close.
   *
   * @param handler {@code module:function}, a function of one {@code glint_worker.channel.Channel}
   */
  public PythonCall call(String handler) {
    return call(handler, Duration.ZERO);
  }

  /** As {@link #call(String)}, but fails if the worker is silent for a positive {@code timeout}. */
  public PythonCall call(String handler, Duration timeout) {
    String header = header(handler);
    PythonWorker worker = takeIdle();
    return new PythonCall(this, worker == null ? start() : worker, header, timeout);
  }

  /** Has each later call ask where the session's files are, since more may arrive at any time. */
  public void findFilesWith(Supplier<SessionFiles> locations) {
    files = locations;
  }

  /** The first frame of a call. No path has a NUL in it. */
  private String header(String handler) {
    SessionFiles now = files.get();
    var header = new StringJoiner("\0").add(handler).add(Objects.toString(now.folder(), ""));
    now.modulePath().forEach(entry -> header.add(entry.toString()));
    return header.toString();
  }

  private synchronized @Nullable PythonWorker takeIdle() {
    if (closed) {
      throw PythonErrors.noWorkers();
    }
    while (!idle.isEmpty()) {
      PythonWorker worker = idle.pop();
      if (worker.isAlive()) {
        return worker;
      }
      discard(worker);
    }
    return null;
  }

  private PythonWorker start() {
    PythonWorker worker = PythonWorker.start(executable, environment);
    synchronized (this) {
      if (closed) {
        worker.close();
        throw PythonErrors.noWorkers();
      }
      workers.add(worker);
    }
    return worker;
  }

  synchronized void release(PythonWorker worker) {
    if (closed || idle.size() >= MAX_IDLE) {
      discard(worker);
    } else {
      idle.push(worker);
      worker.becameIdle();
      if (!sweepScheduled) {
        scheduleSweep();
      }
    }
  }

  private void scheduleSweep() {
    sweepScheduled = true;
    // The timer holds only the id, and so does not keep a closed session reachable.
    UUID own = id;
    CompletableFuture.delayedExecutor(SWEEP_SECONDS, TimeUnit.SECONDS)
        .execute(
            () ->
                Optional.ofNullable(OPEN.get(own))
                    .ifPresent(pool -> pool.endIdleWorkers(MAX_IDLE_TIME)));
  }

  /** Gives back the memory of workers that have waited for some time. */
  synchronized void endIdleWorkers(Duration time) {
    while (!idle.isEmpty() && idle.getLast().idleTime().compareTo(time) >= 0) {
      discard(idle.removeLast());
    }
    sweepScheduled = false;
    if (!idle.isEmpty()) {
      scheduleSweep();
    }
  }

  synchronized void discard(PythonWorker worker) {
    workers.remove(worker);
    worker.close();
  }

  /** Kills all workers. Calls in progress fail. */
  @Override
  public synchronized void close() {
    closed = true;
    OPEN.remove(id);
    workers.forEach(PythonWorker::kill);
    List.copyOf(idle).forEach(this::discard);
    idle.clear();
  }

  private Object writeReplace() {
    return new PoolReference(id);
  }

  private record PoolReference(UUID id) implements Serializable {
    private Object readResolve() {
      PythonPool pool = OPEN.get(id);
      if (pool == null) {
        throw PythonErrors.noWorkers();
      }
      return pool;
    }
  }
}
