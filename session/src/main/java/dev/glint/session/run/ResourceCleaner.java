package dev.glint.session.run;

import java.lang.ref.Cleaner;

/**
 * Frees what is held for objects that Spark's API gives no way to close, such as an iterator or an
 * RDD.
 */
public final class ResourceCleaner {
  private static final Cleaner CLEANER = Cleaner.create();

  private ResourceCleaner() {}

  /** Runs {@code cleanup}, which must not refer to {@code owner}, once that is unreachable. */
  public static void release(Object owner, Runnable cleanup) {
    CLEANER.register(owner, cleanup);
  }
}
