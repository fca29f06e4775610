package dev.glint.rdd;

import dev.glint.rdd.partial.BoundedDouble;
import dev.glint.rdd.partial.PartialResult;
import java.util.Arrays;
import java.util.Comparator;

/** An RDD of numbers, with statistics. */
public final class DoubleRDD extends JavaRDDLike<Double, DoubleRDD> {
  private static final long serialVersionUID = 1;

  private DoubleRDD(RDD<Double> rdd) {
    super(rdd.context(), rdd.node, null);
  }

  /** The same numbers, with statistics. */
  public static DoubleRDD fromRDD(RDD<Double> rdd) {
    return new DoubleRDD(rdd);
  }

  @Override
  public DoubleRDD wrapRDD(RDD<Double> rdd) {
    return fromRDD(rdd);
  }

  public Double sum() {
    return fold(0.0, Double::sum);
  }

  public Double min() {
    return min(Comparator.naturalOrder());
  }

  public Double max() {
    return max(Comparator.naturalOrder());
  }

  /** The count, mean, variance and extremes, from one job. */
  public StatCounter stats() {
    StatCounter all = new StatCounter();
    context().runJob(this, StatCounter::of).forEach(all::merge);
    return all;
  }

  public Double mean() {
    return stats().mean();
  }

  /** The same as {@link #popVariance}. */
  public Double variance() {
    return popVariance();
  }

  /** The same as {@link #popStdev}. */
  public Double stdev() {
    return popStdev();
  }

  /** The variance, dividing by the count. */
  public Double popVariance() {
    return stats().popVariance();
  }

  /** The square root of {@link #popVariance}. */
  public Double popStdev() {
    return stats().popStdev();
  }

  /** The variance, dividing by one less than the count. */
  public Double sampleVariance() {
    return stats().sampleVariance();
  }

  /** The square root of {@link #sampleVariance}. */
  public Double sampleStdev() {
    return stats().sampleStdev();
  }

  public PartialResult<BoundedDouble> meanApprox(long timeout) {
    return meanApprox(timeout, Approximations.DEFAULT_CONFIDENCE);
  }

  /** The mean, estimated from the partitions that are done within {@code timeout} milliseconds. */
  public PartialResult<BoundedDouble> meanApprox(long timeout, Double confidence) {
    return Approximations.mean(this, timeout, confidence);
  }

  /** The sum, estimated from the tasks that end within the milliseconds given. */
  public PartialResult<BoundedDouble> sumApprox(long timeout) {
    return sumApprox(timeout, Approximations.DEFAULT_CONFIDENCE);
  }

  public PartialResult<BoundedDouble> sumApprox(long timeout, Double confidence) {
    return Approximations.sum(this, timeout, confidence);
  }

  /** The edges and counts of equally wide buckets from the least number to the greatest. */
  public Tuple2<double[], long[]> histogram(int bucketCount) {
    double[] edges = Histogram.evenEdges(stats(), bucketCount);
    return new Tuple2<>(edges, new Histogram(edges, true).count(this));
  }

  /**
   * The counts between ascending edges. A bucket includes its lower edge, and the last its upper
   * edge too. Numbers outside, and NaN, are not counted.
   */
  public long[] histogram(double[] buckets) {
    return new Histogram(buckets.clone(), false).count(this);
  }

  /** As {@link #histogram(double[])}; {@code evenBuckets} promises that all are equally wide. */
  public long[] histogram(Double[] buckets, boolean evenBuckets) {
    return new Histogram(Arrays.stream(buckets).mapToDouble(edge -> edge).toArray(), evenBuckets)
        .count(this);
  }
}
