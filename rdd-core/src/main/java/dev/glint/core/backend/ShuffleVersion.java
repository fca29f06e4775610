package dev.glint.core.backend;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * One way in which a shuffle has dealt out its records. It ends when a map task runs again with
 * another outcome: what was read before and what is read after would lose or repeat records.
 */
public final class ShuffleVersion {
  private static final AtomicLong ENDED = new AtomicLong();

  private final int shuffleId;
  private volatile boolean current = true;

  public ShuffleVersion(int shuffleId) {
    this.shuffleId = shuffleId;
  }

  public int shuffleId() {
    return shuffleId;
  }

  public boolean isCurrent() {
    return current;
  }

  /** Ends this version, and answers the one after it. */
  public ShuffleVersion supersede() {
    current = false;
    ENDED.incrementAndGet();
    return new ShuffleVersion(shuffleId);
  }

  /** How many versions of any shuffle have ended. While it stays, what was current still is. */
  public static long ended() {
    return ENDED.get();
  }

  /** Whether what was computed from these versions agrees with what would be computed now. */
  public static boolean allCurrent(List<ShuffleVersion> versions) {
    for (int i = 0; i < versions.size(); i++) {
      if (!versions.get(i).current) {
        return false;
      }
    }
    return true;
  }
}
