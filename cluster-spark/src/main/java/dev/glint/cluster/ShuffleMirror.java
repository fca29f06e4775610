package dev.glint.cluster;

import dev.glint.core.backend.ShuffleVersion;
import dev.glint.core.lineage.Shuffle;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.apache.spark.ContextCleaner;
import org.apache.spark.MapOutputTrackerMaster;

/** One shuffle in Spark, and what its map tasks have reported. Safe for any thread. */
final class ShuffleMirror {
  final ShuffleRdd rdd;
  private final WeakReference<Shuffle<?>> shuffle;
  private final List<ShuffleMirror> inputs;
  private final long[] sizes;
  private final long[] digests;
  private final BitSet reported = new BitSet();
  private List<ShuffleVersion> madeFrom;
  private volatile ShuffleVersion version;
  private volatile CompletableFuture<Void> freeing = CompletableFuture.completedFuture(null);

  /** {@code inputs} are the shuffles that its map stage reads. */
  ShuffleMirror(Shuffle<?> shuffle, ShuffleRdd rdd, List<ShuffleMirror> inputs) {
    this.rdd = rdd;
    this.shuffle = new WeakReference<>(shuffle);
    this.inputs = inputs;
    this.sizes = new long[shuffle.reducers()];
    this.digests = new long[shuffle.input().partitionCount()];
    this.madeFrom = versions(inputs);
    this.version = new ShuffleVersion(shuffle.id());
  }

  static List<ShuffleVersion> versions(List<ShuffleMirror> mirrors) {
    return mirrors.stream().map(mirror -> mirror.version).toList();
  }

  ShuffleVersion version() {
    return version;
  }

  /**
   * Takes the report of a map task that has succeeded, before Spark registers its output. Answers
   * whether that task has now run for the first time.
   */
  synchronized boolean add(Report report) {
    int map = report.task().partition();
    boolean first = !reported.get(map);
    Shuffle<?> original = shuffle.get();
    if (!ShuffleVersion.allCurrent(madeFrom)) {
      madeFrom = versions(inputs);
      version = version.supersede();
      dropOutputs();
    } else if (!first && original != null && original.differs(digests[map], report.digest())) {
      version = version.supersede();
    }
    digests[map] = report.digest();
    if (first) {
      reported.set(map);
      Arrays.setAll(sizes, reducer -> sizes[reducer] + report.sizes()[reducer]);
    }
    return first;
  }

  /** Spark sees at the end of the stage that they are missing, and runs their tasks again. */
  private void dropOutputs() {
    MapOutputTrackerMaster tracker =
        (MapOutputTrackerMaster) rdd.context().env().mapOutputTracker();
    int id = rdd.dependency().shuffleId();
    if (tracker.getNumAvailableOutputs(id) > 0) {
      tracker.unregisterAllMapAndMergeOutput(id);
    }
  }

  /** Starts to delete its outputs on every executor. */
  synchronized void free(ContextCleaner cleaner) {
    int id = rdd.dependency().shuffleId();
    freeing = freeing.thenRunAsync(() -> cleaner.doCleanupShuffle(id, true));
  }

  /**
   * Waits until this shuffle and those before it can run again: a late deletion would take their
   * new outputs.
   */
  void awaitFreeing() {
    Set<ShuffleMirror> seen = new HashSet<>();
    Deque<ShuffleMirror> pending = new ArrayDeque<>(List.of(this));
    while (!pending.isEmpty()) {
      ShuffleMirror next = pending.pop();
      if (seen.add(next)) {
        next.awaitOwnFreeing();
        pending.addAll(next.inputs);
      }
    }
  }

  void awaitOwnFreeing() {
    freeing.join();
  }

  synchronized long[] sizes() {
    return sizes.clone();
  }
}
