package dev.glint.core.backend;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One reading of a node's partitions, by one job or, as for an iterator, by several. Results that
 * have been handed over cannot be taken back, so all must come from the same shuffle versions.
 */
public final class ResultPass {
  private final BitSet requested = new BitSet();
  private final Map<Integer, ShuffleVersion> versions = new HashMap<>();

  ResultPass() {}

  /** Takes on a job's partitions, unless one has been asked for already. */
  synchronized boolean tryContinue(int[] partitions) {
    for (int partition : partitions) {
      if (requested.get(partition)) {
        return false;
      }
    }
    for (int partition : partitions) {
      requested.set(partition);
    }
    return true;
  }

  /** Throws if results have come from another version of the same shuffle. */
  public synchronized void check(ShuffleVersion version) {
    if (versions.getOrDefault(version.shuffleId(), version) != version) {
      throw new IndeterminateShuffleException(version.shuffleId());
    }
  }

  /** Notes what a result was computed from, before it is handed over. */
  public synchronized void add(List<ShuffleVersion> read) throws JobFailure {
    try {
      read.forEach(this::check);
    } catch (IndeterminateShuffleException e) {
      throw new JobFailure(String.valueOf(e.getMessage()), e);
    }
    read.forEach(version -> versions.put(version.shuffleId(), version));
  }
}
