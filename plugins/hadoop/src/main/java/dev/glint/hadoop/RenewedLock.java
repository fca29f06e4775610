package dev.glint.hadoop;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.spi.FileStatus;
import dev.glint.spi.FileSystem;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A lock on a store without leases: a file that names its holder, who keeps rewriting a second
 * file. Once neither has changed for a while, by the store's own clock, the holder counts as dead.
 */
final class RenewedLock implements FileSystem.Lock {
  static final Duration EXPIRY = Duration.ofMinutes(1);

  private static final int RENEWALS_PER_EXPIRY = 6;
  private static final ScheduledExecutorService TIMER =
      Executors.newScheduledThreadPool(2, HadoopCalls::daemon);

  private final FileSystem files;
  private final String path;
  private final String alive;
  private final Duration expiry;
  private final byte[] holder = UUID.randomUUID().toString().getBytes(UTF_8);
  private @Nullable Future<?> renewals;

  private RenewedLock(FileSystem files, String path, Duration expiry) {
    this.files = files;
    this.path = path;
    this.alive = HadoopFileSystem.hiddenBeside(path, "alive");
    this.expiry = expiry;
  }

  static @Nullable RenewedLock tryAcquire(FileSystem files, String path, Duration expiry)
      throws IOException {
    RenewedLock lock = new RenewedLock(files, path, expiry);
    return lock.acquire() ? lock : null;
  }

  private synchronized boolean acquire() throws IOException {
    if ((files.status(path) != null && !removeDeadHolder())
        || !files.createIfAbsent(path, holder)) {
      return false;
    }
    long period = expiry.toMillis() / RENEWALS_PER_EXPIRY;
    renewals = TIMER.scheduleWithFixedDelay(this::renew, period, period, TimeUnit.MILLISECONDS);
    return true;
  }

  private boolean removeDeadHolder() throws IOException {
    if (!isDeadAt(TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis()))) {
      return false;
    }
    // Without this, a second taker could delete the lock of the first. Its time is the store's.
    String guardPath = HadoopFileSystem.hiddenBeside(path, "takeover");
    try (RenewedLock guard = tryAcquire(files, guardPath, expiry)) {
      FileStatus clock = guard == null ? null : files.status(guardPath);
      return clock != null && isDeadAt(clock.modified()) && files.delete(path);
    }
  }

  private boolean isDeadAt(long nanos) throws IOException {
    FileStatus lock = files.status(path);
    FileStatus renewed = files.status(alive);
    return lock != null
        && (lock.size() == 0
            || nanos - Math.max(lock.modified(), renewed == null ? 0 : renewed.modified())
                > expiry.toNanos());
  }

  private synchronized void renew() {
    try {
      if (renewals != null) {
        files.create(alive).close();
      }
    } catch (IOException ignored) {
      // There are several more attempts before the lock expires.
    }
  }

  @Override
  public synchronized void close() {
    if (renewals == null) {
      return;
    }
    renewals.cancel(false);
    renewals = null;
    try {
      if (isHeld()) {
        files.delete(alive);
        files.delete(path);
      }
    } catch (IOException ignored) {
      // It expires.
    }
  }

  private boolean isHeld() throws IOException {
    try (InputStream in = files.read(path)) {
      return Arrays.equals(in.readAllBytes(), holder);
    }
  }
}
