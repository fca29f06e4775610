package dev.glint.rdd;

import dev.glint.core.task.Unchecked;
import dev.glint.rdd.function.Function;
import dev.glint.rdd.partial.BoundedDouble;
import dev.glint.rdd.partial.PartialResult;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/**
 * Actions that answer in a given time, treating the partitions that are done as a random sample.
 */
final class Approximations {
  static final double DEFAULT_CONFIDENCE = 0.95;

  /** What is known of a job: the results of {@code share} of its partitions. */
  private record Progress<P>(List<P> results, double share, double confidence) {
    /** The range around {@code mean} for an estimate of this variance. */
    BoundedDouble bound(double mean, double variance) {
      if (share == 1) {
        return new BoundedDouble(mean, 1, mean, mean);
      }
      if (!(variance >= 0) || share == 0) {
        return new BoundedDouble(
            share == 0 ? 0 : mean, 0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
      }
      double margin = deviationsFor(confidence) * Math.sqrt(variance);
      return new BoundedDouble(mean, confidence, mean - margin, mean + margin);
    }

    BoundedDouble scaleCount(double seen) {
      BoundedDouble bound = bound(seen / share, (seen + 1) * (1 - share) / (share * share));
      return new BoundedDouble(
          bound.mean(), bound.confidence(), Math.max(bound.low(), seen), bound.high());
    }
  }

  private Approximations() {}

  static <T> PartialResult<BoundedDouble> count(
      JavaRDDLike<T, ?> rdd, long timeout, double confidence) {
    return run(
        rdd,
        Iterators::count,
        timeout,
        confidence,
        progress ->
            progress.scaleCount(
                progress.results().stream().mapToDouble(count -> (double) count).sum()));
  }

  static <T> PartialResult<Map<T, BoundedDouble>> countByValue(
      JavaRDDLike<T, ?> rdd, long timeout, double confidence) {
    return run(
        rdd,
        Iterators::countEach,
        timeout,
        confidence,
        progress -> {
          Map<T, Long> seen = new HashMap<>();
          progress
              .results()
              .forEach(part -> part.forEach((value, n) -> seen.merge(value, n, Long::sum)));
          Map<T, BoundedDouble> estimates = new HashMap<>();
          seen.forEach((value, count) -> estimates.put(value, progress.scaleCount((double) count)));
          return estimates;
        });
  }

  static PartialResult<BoundedDouble> mean(DoubleRDD rdd, long timeout, double confidence) {
    return run(
        rdd,
        StatCounter::of,
        timeout,
        confidence,
        progress -> {
          StatCounter seen = merged(progress);
          return progress.bound(seen.mean(), seen.sampleVariance() / (double) seen.count());
        });
  }

  static PartialResult<BoundedDouble> sum(DoubleRDD rdd, long timeout, double confidence) {
    return run(
        rdd,
        StatCounter::of,
        timeout,
        confidence,
        progress -> {
          StatCounter seen = merged(progress);
          double share = progress.share();
          double squares =
              (double) seen.count() * (seen.sampleVariance() + seen.mean() * seen.mean());
          return progress.bound(seen.sum() / share, squares * (1 - share) / (share * share));
        });
  }

  private static StatCounter merged(Progress<StatCounter> progress) {
    StatCounter all = new StatCounter();
    progress.results().forEach(all::merge);
    return all;
  }

  /** How many standard deviations hold this share of a normal distribution, to within 0.0005. */
  private static double deviationsFor(double confidence) {
    // Abramowitz and Stegun, formula 26.2.23.
    double t = Math.sqrt(-2 * Math.log(Math.max((1 - confidence) / 2, Double.MIN_NORMAL)));
    return t
        - (2.515517 + t * (0.802853 + t * 0.010328))
            / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)));
  }

  private static <T, P, R> PartialResult<R> run(
      JavaRDDLike<T, ?> rdd,
      Function<Iterator<T>, P> summarise,
      long timeout,
      double confidence,
      java.util.function.Function<Progress<P>, R> estimate) {
    if (!(confidence >= 0 && confidence <= 1)) {
      throw new IllegalArgumentException("The confidence must be from 0 to 1, not " + confidence);
    }
    int[] partitions = rdd.allPartitions();
    Map<Integer, P> done = Collections.synchronizedMap(new TreeMap<>());
    Future<Void> job =
        AsyncAction.startVoid(
            () -> rdd.<P>run(partitions, (elements, task) -> summarise.call(elements), done::put));
    Supplier<R> now =
        () -> {
          List<P> results = new ArrayList<>(done.values());
          double share =
              results.size() == partitions.length ? 1 : (double) results.size() / partitions.length;
          return estimate.apply(new Progress<>(results, share, confidence));
        };
    boolean ended = await(job, timeout);
    return new PartialResult<>(
        now.get(),
        ended,
        () -> {
          await(job, Long.MAX_VALUE);
          return now.get();
        });
  }

  private static boolean await(Future<Void> job, long millis) {
    try {
      job.get(millis, TimeUnit.MILLISECONDS);
      return true;
    } catch (TimeoutException e) {
      return false;
    } catch (ExecutionException e) {
      throw Unchecked.rethrow(Objects.requireNonNull(e.getCause()));
    } catch (InterruptedException e) {
      job.cancel(true);
      Thread.currentThread().interrupt();
      throw new GlintException("The job was cancelled: its thread was interrupted", e);
    }
  }
}
