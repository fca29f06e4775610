package dev.glint.s3;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.glint.core.fs.ParallelIo;
import dev.glint.core.fs.RequestException;
import dev.glint.spi.FileSystem;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.s3.model.HeadObjectResponse;

/**
 * A lock as an object that its holder keeps rewriting. One that has not been rewritten for its term
 * is a dead writer's, and is taken over. Every step is a conditional write, and the age is by the
 * server's clock alone. A holder that has stalled finds out in {@link #check}, before it goes on.
 */
final class Lease implements FileSystem.Lock {
  private static final String TERM = "glint-lease-millis";
  private static final int RENEWALS_PER_TERM = 4;

  /** The server's times are whole seconds. */
  private static final Duration CLOCK_STEP = Duration.ofSeconds(1);

  private final ObjectWrites writes;
  private final String path;
  private final Duration term;
  private String etag = "";
  private boolean held;

  /**
   * When the last write began, by both clocks: one may be set back, and the other stops in sleep.
   */
  private long writtenMillis;

  private long writtenNanos;

  private Lease(ObjectWrites writes, String path, Duration term) {
    this.writes = writes;
    this.path = path;
    this.term = term;
  }

  /** Null if a living writer has it. */
  static @Nullable Lease tryTake(ObjectWrites writes, String path, Duration term)
      throws IOException {
    Lease lease = new Lease(writes, path, term);
    if (!lease.write(null)) {
      HeadObjectResponse present = writes.head(path);
      if (present == null || !hasExpired(present) || !lease.write(present.eTag())) {
        return null;
      }
    }
    lease.renewLater();
    return lease;
  }

  private static boolean hasExpired(HeadObjectResponse lease) {
    String term = ObjectWrites.metadata(lease, TERM);
    if (term == null || !term.matches("\\d{1,12}")) {
      return true;
    }
    Instant now =
        lease
            .sdkHttpResponse()
            .firstMatchingHeader("Date")
            .map(date -> DateTimeFormatter.RFC_1123_DATE_TIME.parse(date, Instant::from))
            .orElseGet(Instant::now);
    return !now.isBefore(lease.lastModified().plusMillis(Long.parseLong(term)).plus(CLOCK_STEP));
  }

  private synchronized boolean write(@Nullable String replaced) throws IOException {
    long millis = System.currentTimeMillis();
    long nanos = System.nanoTime();
    // New contents give a new ETag.
    String written =
        writes.replace(
            path,
            replaced,
            UUID.randomUUID().toString().getBytes(UTF_8),
            Map.of(TERM, Long.toString(term.toMillis())));
    held = written != null;
    etag = requireNonNullElse(written, "");
    writtenMillis = millis;
    writtenNanos = nanos;
    return held;
  }

  private void renewLater() {
    CompletableFuture.delayedExecutor(
            term.toMillis() / RENEWALS_PER_TERM, TimeUnit.MILLISECONDS, ParallelIo.background())
        .execute(this::renew);
  }

  private synchronized void renew() {
    try {
      if (held) {
        write(etag);
      }
    } catch (IOException triedAgainInTime) {
      // If the term runs low meanwhile, the holder's next check reports it.
    }
    if (held) {
      renewLater();
    }
  }

  /** Leaves the caller at least half a term for its next request. */
  @Override
  public synchronized void check() throws IOException {
    long age =
        Math.max(
            System.currentTimeMillis() - writtenMillis,
            TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - writtenNanos));
    if (!held || (age > term.toMillis() / 2 && !write(etag))) {
      throw RequestException.permanent(
          "The lock " + path + " was not renewed in time, and another writer has taken it");
    }
  }

  @Override
  public synchronized void close() {
    try {
      check();
      writes.deleteOnce(path, etag);
    } catch (IOException ignored) {
      // It is another's, or it runs out by itself.
    } finally {
      held = false;
    }
  }
}
