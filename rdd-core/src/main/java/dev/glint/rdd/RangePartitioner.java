package dev.glint.rdd;

import dev.glint.core.keyed.KeyOrder;
import dev.glint.core.keyed.KeyRanges;
import dev.glint.core.task.Task;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Partitions keys into ranges of about equal size, chosen from a sample. There are fewer partitions
 * than asked for if there are too few different keys.
 */
public final class RangePartitioner<K, V> extends Partitioner {
  private static final long serialVersionUID = 1;
  private static final int SAMPLES_FOR_EACH_RANGE = 400;
  private static final int MAX_SAMPLES = 200_000;
  private static final int MIN_SAMPLES_FOR_EACH_INPUT = 20;

  /** Some keys of one partition, and how many it has. */
  private record Sketch<K>(List<K> keys, long count) implements Serializable {}

  private record Weighted<K>(K key, double weight) {}

  private final Comparator<K> order;
  private final boolean ascending;

  /** Its bounds are the greatest key of each range but the last. */
  private final KeyRanges ranges;

  public RangePartitioner(int partitions, PairRDD<K, V> rdd) {
    this(partitions, rdd, true);
  }

  public RangePartitioner(int partitions, PairRDD<K, V> rdd, boolean ascending) {
    this(partitions, rdd, ascending, KeyOrder.naturalComparator());
  }

  /** Runs a job to sample the keys of {@code rdd}. */
  public RangePartitioner(
      int partitions, PairRDD<K, V> rdd, boolean ascending, Comparator<K> order) {
    if (partitions < 0) {
      throw new IllegalArgumentException("The number of partitions cannot be " + partitions + ".");
    }
    this.order = order;
    this.ascending = ascending;
    this.ranges =
        new KeyRanges(
            partitions <= 1 ? List.of() : bounds(sample(rdd, partitions), partitions, order),
            order);
  }

  private static <K, V> List<Weighted<K>> sample(PairRDD<K, V> rdd, int partitions) {
    long total = Math.min((long) SAMPLES_FOR_EACH_RANGE * partitions, MAX_SAMPLES);
    int each =
        (int) Math.max(total / Math.max(rdd.getNumPartitions(), 1), MIN_SAMPLES_FOR_EACH_INPUT);
    List<Weighted<K>> sample = new ArrayList<>();
    for (Sketch<K> sketch :
        rdd.<Sketch<K>>run(rdd.allPartitions(), (pairs, task) -> sketch(pairs, each, task))) {
      for (K key : sketch.keys()) {
        sample.add(new Weighted<>(key, (double) sketch.count() / sketch.keys().size()));
      }
    }
    return sample;
  }

  private static <K, V> Sketch<K> sketch(Iterator<Tuple2<K, V>> pairs, int size, Task task) {
    SplittableRandom random = new SplittableRandom(task.partition());
    List<K> reservoir = new ArrayList<>();
    long count = 0;
    while (pairs.hasNext()) {
      K key = pairs.next()._1;
      if (count++ < size) {
        reservoir.add(key);
      } else if (random.nextDouble() * (double) count < size) {
        reservoir.set(random.nextInt(size), key);
      }
    }
    return new Sketch<>(reservoir, count);
  }

  private static <K> List<K> bounds(List<Weighted<K>> sample, int partitions, Comparator<K> order) {
    sample.sort((a, b) -> order.compare(a.key(), b.key()));
    int ranges = Math.min(partitions, sample.size());
    double step = sample.stream().mapToDouble(Weighted::weight).sum() / ranges;
    List<K> bounds = new ArrayList<>();
    double reached = 0;
    double target = step;
    for (int i = 0; i < sample.size() && bounds.size() < ranges - 1; i++) {
      K key = sample.get(i).key();
      reached += sample.get(i).weight();
      if (reached >= target
          && (bounds.isEmpty() || order.compare(key, bounds.get(bounds.size() - 1)) > 0)) {
        bounds.add(key);
        target += step;
      }
    }
    return bounds;
  }

  @Override
  public int numPartitions() {
    return ranges.bounds().size() + 1;
  }

  @Override
  public int getPartition(@Nullable Object key) {
    int range = ranges.rangeOf(key);
    return ascending ? range : ranges.bounds().size() - range;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RangePartitioner<?, ?> that
        && ascending == that.ascending
        && order.equals(that.order)
        && ranges.bounds().equals(that.ranges.bounds());
  }

  @Override
  public int hashCode() {
    return Objects.hash(ascending, ranges.bounds());
  }

  @Override
  public String toString() {
    return "RangePartitioner(" + numPartitions() + ")";
  }
}
