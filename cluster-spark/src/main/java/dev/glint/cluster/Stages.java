package dev.glint.cluster;

import dev.glint.core.backend.JobFailure;
import dev.glint.core.lineage.Lineage;
import dev.glint.core.lineage.Node;
import dev.glint.core.lineage.ResultStage;
import dev.glint.core.lineage.Shuffle;
import dev.glint.core.task.Environment;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.SparkContext;
import org.jspecify.annotations.Nullable;

/**
 * Mirrors Glint's stages, shuffles and caches as Spark RDDs, which last as long as their originals.
 */
final class Stages {
  /** One shuffle, and what its map tasks have reported. */
  static final class Mirror {
    final ShuffleRdd rdd;
    private final long[] sizes;
    private final BitSet reported = new BitSet();

    private Mirror(ShuffleRdd rdd, int reducers) {
      this.rdd = rdd;
      this.sizes = new long[reducers];
    }

    /** Takes a map task's sizes, and answers whether that task has now run for the first time. */
    synchronized boolean add(Report report) {
      if (reported.get(report.task().partition())) {
        return false;
      }
      reported.set(report.task().partition());
      Arrays.setAll(sizes, reducer -> sizes[reducer] + report.sizes()[reducer]);
      return true;
    }

    synchronized long[] sizes() {
      return sizes.clone();
    }
  }

  private final SparkContext context;
  private final Environment driver;
  private final Machine.Setup setup;
  private final Reports reports;
  private final Map<Integer, Mirror> shuffles = new ConcurrentHashMap<>();
  private final Map<Integer, CacheRdd> caches = new ConcurrentHashMap<>();

  Stages(SparkContext context, Environment driver, Reports reports) {
    this.context = context;
    this.driver = driver;
    this.setup = Machine.Setup.of(driver);
    this.reports = reports;
  }

  synchronized StageRdd<byte[]> ofResults(ResultStage<?, ?> stage) throws JobFailure {
    for (Shuffle<?> input : inputs(stage.node())) {
      ofShuffle(input);
    }
    return mirror(stage, stage.node(), -1);
  }

  /** A loop, because a lineage may have more stages than the stack has room for. */
  synchronized Mirror ofShuffle(Shuffle<?> last) throws JobFailure {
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
            new Mirror(
                new ShuffleRdd(mirror(shuffle, shuffle.input(), id), shuffle.reducers()),
                shuffle.reducers()));
        // Spark's own cleaner takes over once the mirror is unreachable too.
        driver.reaper().whenUnreachable(shuffle, () -> shuffles.remove(id));
      }
    }
    return Objects.requireNonNull(shuffles.get(last.id()));
  }

  @Nullable Mirror shuffle(int id) {
    return shuffles.get(id);
  }

  private static List<Shuffle<?>> inputs(Node<?> node) {
    return Lineage.inputsOfStage(node, any -> false);
  }

  private <T> StageRdd<T> mirror(Serializable stage, Node<?> last, int writes) throws JobFailure {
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
            last.toString(), partitions, writes, image, read, cached, setup, reports));
  }

  private CacheRdd cacheOf(Node<?> node) {
    return caches.computeIfAbsent(
        node.id(),
        id -> {
          driver.reaper().whenUnreachable(node, () -> caches.remove(id));
          return new CacheRdd(context, node);
        });
  }

  void freeCache(int nodeId) {
    CacheRdd cache = caches.remove(nodeId);
    if (cache != null && !context.isStopped()) {
      cache.unpersist(false);
    }
  }

  void freeShuffle(int id) {
    Mirror mirror = shuffles.get(id);
    if (mirror != null && !context.isStopped() && context.cleaner().isDefined()) {
      context.cleaner().get().doCleanupShuffle(mirror.rdd.dependency().shuffleId(), false);
    }
  }

  void freeAll() {
    caches.keySet().forEach(this::freeCache);
    shuffles.keySet().forEach(this::freeShuffle);
  }
}
