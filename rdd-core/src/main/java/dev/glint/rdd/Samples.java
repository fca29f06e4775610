package dev.glint.rdd;

import dev.glint.algorithms.PartitionSeeds;
import dev.glint.algorithms.PoissonDraws;
import dev.glint.algorithms.XorShift;
import dev.glint.core.serial.ReadOnly;
import dev.glint.core.task.Cancellation;
import dev.glint.core.task.Task;
import dev.glint.rdd.function.Function;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.LongSupplier;
import java.util.function.ToIntFunction;

/**
 * Random choices of elements. Each is a function of its seed, so a lost partition comes back alike.
 */
final class Samples {
  /** Below this fraction it is cheaper to draw the gaps between chosen elements. */
  private static final double GAP_SAMPLING_LIMIT = 0.4;

  /** The logarithm of the chance, 1 in 10,000, that a sample for {@link #take} falls short. */
  private static final double LOG_SHORTFALL = Math.log(1e-4);

  private Samples() {}

  static long anySeed() {
    return ThreadLocalRandom.current().nextLong();
  }

  static <T> RDD<T> sample(
      JavaRDDLike<T, ?> rdd, boolean withReplacement, double fraction, long seed) {
    checkFraction(fraction, withReplacement);
    return rdd.transformByPosition(
        "sample",
        true,
        (elements, index, task) -> {
          long own = PartitionSeeds.nthLong(seed, index);
          return withReplacement
              ? repeat(elements, poisson(own, fraction), task)
              : Iterators.filter(elements, bernoulli(new XorShift(own), fraction));
        });
  }

  private static void checkFraction(double fraction, boolean withReplacement) {
    if (!(fraction >= 0 && fraction <= (withReplacement ? Integer.MAX_VALUE : 1 + 1e-6))) {
      throw new IllegalArgumentException(
          "The fraction of a sample cannot be "
              + fraction
              + (withReplacement ? "." : " without replacement."));
    }
  }

  private static <T> Function<T, Boolean> bernoulli(XorShift random, double fraction) {
    if (fraction == 0 || fraction > GAP_SAMPLING_LIMIT) {
      return element -> fraction > 0 && random.nextDouble() <= fraction;
    }
    LongSupplier gaps =
        () -> (long) (Math.log(Math.max(random.nextDouble(), 5e-11)) / Math.log1p(-fraction));
    long[] toSkip = {gaps.getAsLong()};
    return element -> {
      boolean chosen = toSkip[0] == 0;
      toSkip[0] = chosen ? gaps.getAsLong() : toSkip[0] - 1;
      return chosen;
    };
  }

  private static <T> ToIntFunction<T> poisson(long seed, double mean) {
    if (mean == 0 || mean > GAP_SAMPLING_LIMIT) {
      PoissonDraws draws = new PoissonDraws(mean, seed);
      return element -> Math.toIntExact(draws.next(Cancellation::checkCaller));
    }

    XorShift random = new XorShift(seed);
    double none = Math.exp(-mean);
    LongSupplier gaps = () -> (long) (Math.log(Math.max(random.nextDouble(), 5e-11)) / -mean);
    long[] toSkip = {gaps.getAsLong()};
    return element -> {
      if (toSkip[0]-- > 0) {
        return 0;
      }
      // The first factor is drawn from the range that gives at least one copy.
      int times = 0;
      for (double product = none + (1 - none) * random.nextDouble();
          times == 0 || product > none;
          product *= random.nextDouble()) {
        times++;
      }
      toSkip[0] = gaps.getAsLong();
      return times;
    };
  }

  private static <T> Iterator<T> repeat(Iterator<T> elements, ToIntFunction<T> times, Task task) {
    return Iterators.flatMap(
        elements,
        element -> Collections.nCopies(times.applyAsInt(element), element).iterator(),
        task);
  }

  static <T> List<RDD<T>> split(RDD<T> rdd, double[] weights, long seed) {
    double total = Arrays.stream(weights).sum();
    if (!(total > 0) || Arrays.stream(weights).anyMatch(weight -> weight < 0)) {
      throw new IllegalArgumentException(
          "Weights must not be negative, nor all zero, but are " + Arrays.toString(weights) + ".");
    }
    List<RDD<T>> parts = new ArrayList<>();
    double reached = 0;
    for (double weight : weights) {
      double lower = reached;
      reached += weight / total;
      double upper = parts.size() == weights.length - 1 ? 1 : reached;
      parts.add(
          rdd.transformByPosition(
              "randomSplit",
              true,
              (elements, index, task) -> {
                XorShift random = new XorShift(seed + index);
                return Iterators.filter(
                    elements,
                    element -> {
                      double drawn = random.nextDouble();
                      return drawn >= lower && drawn < upper;
                    });
              }));
    }
    return parts;
  }

  static <T> List<T> take(JavaRDDLike<T, ?> rdd, boolean withReplacement, int count, long seed) {
    if (count < 0) {
      throw new IllegalArgumentException("The size of a sample cannot be " + count + ".");
    }
    long total = count == 0 ? 0 : rdd.count();
    Random random = new Random(seed);
    List<T> chosen = new ArrayList<>();
    if (!withReplacement && count >= total) {
      chosen = total == 0 ? chosen : rdd.collect();
    } else if (total > 0) {
      // A Chernoff bound gives a fraction that is nearly always enough.
      double slack = -LOG_SHORTFALL / total;
      double wanted = (double) count / total;
      double enough = wanted + slack + Math.sqrt(slack * slack + 2 * slack * wanted);
      for (int tries = 0; chosen.size() < count; tries++) {
        if (tries == 100) {
          throw new GlintException("The RDD has fewer elements now than when it was counted.");
        }
        chosen =
            sample(
                    rdd,
                    withReplacement,
                    withReplacement ? enoughDraws(count) / total : Math.min(enough, 1),
                    random.nextInt())
                .collect();
      }
    }
    Collections.shuffle(chosen, random);
    return new ArrayList<>(chosen.subList(0, Math.min(count, chosen.size())));
  }

  /**
   * A mean of Poisson draws that nearly always gives {@code count}; a small one has a long tail.
   */
  private static double enoughDraws(int count) {
    return count + (count < 6 ? 12 : count < 16 ? 9 : 6) * Math.sqrt(count);
  }

  static <K, V> PairRDD<K, V> byKey(
      PairRDD<K, V> rdd, boolean withReplacement, Map<K, Double> fractions, long seed) {
    Map<K, Double> checked = checked(fractions, withReplacement);
    return PairRDD.fromRDD(
        rdd.transformByPosition(
            "sampleByKey",
            true,
            (pairs, index, task) -> {
              XorShift random = new XorShift(seed + index);
              Map<Double, PoissonDraws> draws = new HashMap<>();
              return repeat(
                  pairs,
                  pair -> {
                    double fraction = fractionOf(checked, pair._1);
                    return withReplacement
                        ? Math.toIntExact(
                            draws
                                .computeIfAbsent(
                                    fraction, mean -> new PoissonDraws(mean, seed + index))
                                .next(Cancellation::checkCaller))
                        : random.nextDouble() < fraction ? 1 : 0;
                  },
                  task);
            }));
  }

  private static <K> Map<K, Double> checked(Map<K, Double> fractions, boolean withReplacement) {
    fractions.values().forEach(fraction -> checkFraction(fraction, withReplacement));
    return new HashMap<>(fractions);
  }

  private static <K> double fractionOf(Map<K, Double> fractions, K key) {
    Double fraction = fractions.get(key);
    if (fraction == null) {
      throw new NoSuchElementException("No fraction is given for the key " + key + ".");
    }
    return fraction;
  }

  /** How many of a key's {@code available} elements are still to be {@code wanted}. */
  private static final class Quota {

    long available;
    long wanted;

    Quota(long available, long wanted) {
      this.available = available;
      this.wanted = wanted;
    }

    /** How often the next element is chosen, such that every choice is equally likely. */
    int draw(Random random, boolean withReplacement) {
      int times = 0;
      if (available <= 1) {
        times = (int) wanted;
      } else if (withReplacement) {
        // Each remaining draw hits this element with the same small chance; skip from hit to hit.
        double logMiss = Math.log1p(-1.0 / available);
        double draws = Math.floor(Math.log(1 - random.nextDouble()) / logMiss);
        for (; draws < (double) wanted; times++) {
          draws += 1 + Math.floor(Math.log(1 - random.nextDouble()) / logMiss);
        }
      } else if (random.nextLong(available) < wanted) {
        times = 1;
      }
      available--;
      wanted -= times;
      return times;
    }
  }

  /** Counts each key in each partition, shares its quota out among them, and draws within each. */
  static <K, V> PairRDD<K, V> exactlyByKey(
      PairRDD<K, V> rdd, boolean withReplacement, Map<K, Double> fractions, long seed) {
    Map<K, Double> checked = checked(fractions, withReplacement);
    List<Map<K, Long>> counts = rdd.context().runJob(rdd.keys(), Iterators::countEach);
    Map<K, Quota> overall = new HashMap<>();
    counts.forEach(
        part ->
            part.forEach(
                (key, count) ->
                    overall.computeIfAbsent(key, k -> new Quota(0, 0)).available += count));
    overall.forEach(
        (key, quota) ->
            quota.wanted = (long) Math.ceil(fractionOf(checked, key) * (double) quota.available));
    XorShift shares = new XorShift(seed - 1);
    List<Map<K, Long>> wanted = new ArrayList<>();
    for (Map<K, Long> part : counts) {
      Map<K, Long> share = new HashMap<>();
      part.forEach(
          (key, count) -> {
            Quota quota = Objects.requireNonNull(overall.get(key));
            long before = quota.wanted;
            for (long i = 0; i < count; i++) {
              quota.draw(shares, withReplacement);
            }
            share.put(key, before - quota.wanted);
          });
      wanted.add(share);
    }
    ReadOnly<List<Map<K, Long>>> availableIn = new ReadOnly<>(counts);
    ReadOnly<List<Map<K, Long>>> wantedFrom = new ReadOnly<>(wanted);
    return PairRDD.fromRDD(
        rdd.transformByPosition(
            "sampleByKeyExact",
            true,
            (pairs, index, task) -> {
              XorShift random = new XorShift(seed + index);
              Map<K, Quota> quotas = new HashMap<>();
              java.util.function.Function<K, Quota> start =
                  key ->
                      new Quota(
                          availableIn.value().get(index).getOrDefault(key, 0L),
                          wantedFrom.value().get(index).getOrDefault(key, 0L));
              return repeat(
                  pairs,
                  pair -> quotas.computeIfAbsent(pair._1, start).draw(random, withReplacement),
                  task);
            }));
  }
}
