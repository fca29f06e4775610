package dev.glint.core.fs;

import dev.glint.core.task.Cancellation;
import java.io.IOException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Makes a request again after a {@link RequestException} that may pass, with growing, random
 * pauses.
 */
public final class Retries {
  /** With their pauses, they take about five seconds. */
  public static final int DEFAULT_ATTEMPTS = 7;

  private static final long FIRST_PAUSE_MILLIS = 100;
  private static final long MAX_PAUSE_MILLIS = 3000;

  /** A request that may be repeated. */
  @FunctionalInterface
  public interface Repeatable<T extends @Nullable Object> {
    T make() throws IOException;
  }

  private Retries() {}

  public static <T extends @Nullable Object> T run(int attempts, Repeatable<T> request)
      throws IOException {
    long pause = FIRST_PAUSE_MILLIS;
    for (int attempt = 1; ; attempt++) {
      try {
        return request.make();
      } catch (RequestException e) {
        if (attempt >= Math.min(attempts, e.attempts) || isCancelled()) {
          throw e;
        }
      }
      LockSupport.parkNanos(
          TimeUnit.MILLISECONDS.toNanos(
              ThreadLocalRandom.current().nextLong(pause / 2, pause + 1)));

      pause = Math.min(2 * pause, MAX_PAUSE_MILLIS);
    }
  }

  /** Cancelled work still cleans up, and expects no other failure there than one of I/O. */
  private static boolean isCancelled() {
    Cancellation work = Cancellation.current();
    return Thread.currentThread().isInterrupted() || (work != null && work.isCancelled());
  }
}
