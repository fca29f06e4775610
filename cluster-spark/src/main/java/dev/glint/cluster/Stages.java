package dev.glint.cluster;

import dev.glint.core.backend.JobFailure;
import dev.glint.core.backend.ShuffleVersion;
import dev.glint.core.fs.FileSystems;
import dev.glint.core.lineage.Determinism;
import dev.glint.core.lineage.Lineage;
import dev.glint.core.lineage.Node;
import dev.glint.core.lineage.ResultStage;
import dev.glint.core.lineage.Shuffle;
import dev.glint.core.task.TaskEnvironment;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.SparkContext;

/**
 * Mirrors Glint's stages, shuffles and caches as Spark RDDs, which last as long as their originals.
 */
final class Stages {

  private final SparkContext context;
  private final TaskEnvironment driver;
  private final ExecutorResources.Setup setup;
  private final Reports reports;
  private final Map<Integer, ShuffleMirror> shuffles = new ConcurrentHashMap<>();
  private final Map<Integer, CacheRdd> caches = new ConcurrentHashMap<>();

  Stages(SparkContext context, TaskEnvironment driver, Reports reports) {
    this.context = context;
    this.driver = driver;
    this.setup = ExecutorResources.Setup.of(driver);
    this.reports = reports;
  }

  synchronized StageRdd<byte[]> ofResults(ResultStage<?, ?> stage) throws JobFailure {
    for (Shuffle<?> input : inputs(stage.node())) {
      ofShuffle(input);
    }
    return mirror(stage, stage.node(), stage.node().determinism(), -1);
  }

  /** A loop, because a lineage may have more stages than the stack has room for. */
  synchronized ShuffleMirror ofShuffle(Shuffle<?> last) throws JobFailure {
    Deque<Shuffle<?>> pending = new ArrayDeque<>(List.of(last));
    while (!pending.isEmpty()) {
      Shuffle<?> shuffle = pending.peek();
      int id = shuffle.id();
      if (shuffles.containsKey(id)) {
        pending.pop();
        continue;
      }
      inputs(shuffle.input()).stream()
          .filter(input -> !shuffles.containsKey(input.id()))
          .forEach(pending::push);
      if (pending.peek() == shuffle) {
        shuffles.put(
            id,
            new ShuffleMirror(
                shuffle,
                new ShuffleRdd(
                    mirror(shuffle, shuffle.input(), shuffle.determinism(), id),
                    shuffle.reducers()),
                inputsOf(shuffle.input())));
        // Spark's own cleaner takes over once the mirror is unreachable too.
        driver.reaper().whenUnreachable(shuffle, () -> shuffles.remove(id));
      }
    }
    ShuffleMirror mirror = Objects.requireNonNull(shuffles.get(last.id()));
    mirror.awaitFreeing();
    return mirror;
  }

  /** Takes a task's report, and answers whether a map task has now succeeded for the first time. */
  boolean receive(Report report) {
    ShuffleMirror shuffle = shuffles.get(report.shuffle());
    if (shuffle == null || report.outcome() != Report.Outcome.SUCCEEDED) {
      return false;
    }
    ShuffleVersion before = shuffle.version();
    boolean first = shuffle.add(report);
    if (!before.isCurrent()) {
      dropMixedCaches();
    }
    return first;
  }

  /**
   * Drops each cache whose gaps would be filled from another version of a shuffle than the rest.
   */
  void dropMixedCaches() {
    caches.forEach(
        (id, cache) -> {
          if (cache.wouldMixVersions()) {
            freeCache(id);
          }
        });
  }

  /** The shuffles that the stage ending in {@code last} reads, which have been mirrored. */
  List<ShuffleMirror> inputsOf(Node<?> last) {
    return inputs(last).stream()
        .map(input -> Objects.requireNonNull(shuffles.get(input.id())))
        .toList();
  }

  private static List<Shuffle<?>> inputs(Node<?> node) {
    return Lineage.inputsOfStage(node, any -> false);
  }

  private <T> StageRdd<T> mirror(
      Serializable stage, Node<?> last, Determinism determinism, int writes) throws JobFailure {
    Map<Integer, ShuffleRdd> read = new HashMap<>();
    Map<Integer, CacheRdd> cached = new HashMap<>();
    for (Node<?> node : Lineage.nodesOfStage(last)) {
      node.shuffles()
          .forEach(
              input -> read.put(input.id(), Objects.requireNonNull(shuffles.get(input.id())).rdd));
      if (node.caching().isEnabled()) {
        cached.put(node.id(), cacheOf(node));
      }
    }
    // Counting is what makes a node list its files, so it has to come before the image.
    int partitions = last.partitionCount();
    StageImage image = StageImage.of(stage, driver.codec());
    return new StageRdd<>(
        context,
        new StageRdd.Parts(
            last.toString(),
            partitions,
            writes,
            determinism,
            image,
            read,
            cached,
            setup,
            FileSystems.settings(),
            reports));
  }

  private CacheRdd cacheOf(Node<?> node) {
    return caches.computeIfAbsent(
        node.id(),
        id -> {
          driver.reaper().whenUnreachable(node, () -> caches.remove(id));
          return new CacheRdd(context, node, ShuffleMirror.versions(inputsOf(node)));
        });
  }

  void freeCache(int nodeId) {
    CacheRdd cache = caches.remove(nodeId);
    if (cache != null && !context.isStopped()) {
      cache.unpersist(false);
    }
  }

  void freeShuffle(int id) {
    ShuffleMirror mirror = shuffles.get(id);
    if (mirror != null && !context.isStopped() && context.cleaner().isDefined()) {
      mirror.free(context.cleaner().get());
    }
  }

  void freeAll() {
    caches.keySet().forEach(this::freeCache);
    shuffles.keySet().forEach(this::freeShuffle);
    shuffles.values().forEach(ShuffleMirror::awaitOwnFreeing);
  }
}
