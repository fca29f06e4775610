package dev.glint.jdbc;

import dev.glint.core.task.Cancellation;
import java.sql.SQLException;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Cancels one execution of a statement, on request or at its timeout. */
final class StatementCancellation {
  private static final ScheduledThreadPoolExecutor TIMER = timer();

  private final Cancellation cancellation = new Cancellation();
  private final int timeoutSeconds;
  private volatile boolean timedOut;

  /** A timeout of 0 is none. */
  StatementCancellation(int timeoutSeconds, Consumer<String> warnings) {
    this.timeoutSeconds = timeoutSeconds;
    cancellation.listen(warnings);
  }

  private static ScheduledThreadPoolExecutor timer() {
    ScheduledThreadPoolExecutor timer =
        new ScheduledThreadPoolExecutor(
            1,
            work -> {
              Thread thread = new Thread(work, "glint-query-timeout");
              thread.setDaemon(true);
              return thread;
            });
    timer.setRemoveOnCancelPolicy(true);
    timer.setKeepAliveTime(10, TimeUnit.SECONDS);
    timer.allowCoreThreadTimeOut(true);
    return timer;
  }

  /** Work that the caller waits for. */
  interface Action<T> {
    T run() throws SQLException;
  }

  /** Does work in the engine, which may last until the timeout. */
  <T> T run(Action<T> work) throws SQLException {
    Future<?> alarm =
        timeoutSeconds == 0 ? null : TIMER.schedule(this::expire, timeoutSeconds, TimeUnit.SECONDS);
    try (Cancellation.Binding ignored = cancellation.bind()) {
      cancellation.check();
      return work.run();
    } catch (RuntimeException e) {
      throw timedOut ? Errors.timedOut(timeoutSeconds, e) : Errors.of(e);
    } finally {
      if (alarm != null) {
        alarm.cancel(false);
      }
    }
  }

  private void expire() {
    timedOut = true;
    cancel("it ran out of time");
  }

  void cancel(String reason) {
    cancellation.cancel(reason);
  }

  /** For work between the engine's own checks. */
  void check() {
    cancellation.check();
  }
}
