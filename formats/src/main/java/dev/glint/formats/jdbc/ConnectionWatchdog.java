package dev.glint.formats.jdbc;

import static java.util.Objects.requireNonNull;

import dev.glint.core.task.Cancellation;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Makes a connection heed its owner's interrupt and {@link Cancellation}, which drivers that wait
 * on a socket or in native code do not. A thread of its own connects, and then watches.
 */
final class ConnectionWatchdog {
  private static final long POLL_MILLIS = 5;

  /** A request to cancel is lost if it arrives before its statement, so it is repeated. */
  private static final long REPEAT_MILLIS = 50;

  /** After this many requests to cancel have had no effect, the connection is aborted. */
  private static final int PATIENCE = 10;

  private final @Nullable Cancellation cancellation = Cancellation.current();
  private final Thread owner = Thread.currentThread();
  private final CompletableFuture<Connection> connected = new CompletableFuture<>();
  private volatile @Nullable Canceller running;
  private volatile boolean interrupted;
  private boolean mayCut = true;
  private volatile boolean stopped;

  /** Stops the statement that is running. */
  interface Canceller {
    void cancel() throws SQLException;
  }

  /** Connects, and watches the connection until {@link #stop}. */
  Connection connect(RemoteRelation database) throws SQLException {
    if (stopped) {
      return database.connect();
    }
    check();
    Thread thread = new Thread(() -> run(database), "glint-jdbc-watchdog");
    thread.setDaemon(true);
    thread.start();
    while (true) {
      try {
        return connected.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (InterruptedException | TimeoutException e) {
        if (e instanceof InterruptedException) {
          owner.interrupt();
        }
        if (isTripped() && connected.cancel(false)) {
          check();
        }
      } catch (ExecutionException e) {
        if (e.getCause() instanceof SQLException failure) {
          throw failure;
        } else if (e.getCause() instanceof Error error) {
          throw error;
        }
        throw (RuntimeException) requireNonNull(e.getCause());
      }
    }
  }

  /** Names the statement that is about to run. */
  void watch(Canceller statement) {
    running = statement;
  }

  /** From now on a statement may be cancelled, but its answer is always awaited. */
  synchronized void awaitAnswers() {
    mayCut = false;
  }

  /** Throws a {@link CancellationException} if the owner is to stop, unless this has stopped. */
  void check() {
    if (stopped || !isTripped()) {
      return;
    }
    if (cancellation != null) {
      cancellation.check();
    }
    throw new CancellationException("its thread was interrupted");
  }

  /** Once this returns, nothing more is cancelled. */
  synchronized void stop() {
    stopped = true;
    notifyAll();
  }

  /** Stops if nothing has been cancelled so far, and otherwise throws as {@link #check} does. */
  synchronized void stopUnlessTripped() {
    check();
    stop();
  }

  private boolean isTripped() {
    if (owner.isInterrupted()) {
      interrupted = true;
    }
    return interrupted || (cancellation != null && cancellation.isCancelled());
  }

  private void run(RemoteRelation database) {
    try {
      Connection connection = database.connect();
      if (connected.complete(connection)) {
        guard(connection);
      } else {
        connection.close();
      }
    } catch (SQLException | InterruptedException | RuntimeException | Error e) {
      connected.completeExceptionally(e);
    }
  }

  private synchronized void guard(Connection connection) throws InterruptedException {
    int requests = 0;
    while (!stopped) {
      if (isTripped()) {
        request(connection, ++requests > PATIENCE && mayCut);
      }
      wait(requests > 0 ? REPEAT_MILLIS : POLL_MILLIS);
    }
  }

  private void request(Connection connection, boolean cut) {
    Canceller statement = running;
    try {
      if (statement != null) {
        statement.cancel();
      }
    } catch (SQLException | RuntimeException e) {
      System.getLogger(ConnectionWatchdog.class.getName())
          .log(System.Logger.Level.DEBUG, "A statement could not be cancelled", e);
    }
    try {
      if (cut) {
        connection.abort(Runnable::run);
      }
    } catch (SQLException | RuntimeException e) {
      System.getLogger(ConnectionWatchdog.class.getName())
          .log(System.Logger.Level.DEBUG, "A connection could not be cut", e);
    }
  }
}
