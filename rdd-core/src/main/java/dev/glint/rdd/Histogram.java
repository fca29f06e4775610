package dev.glint.rdd;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;

/** Counts numbers into buckets. */
record Histogram(double[] edges, boolean even) implements Serializable {
  Histogram {
    if (edges.length < 2) {
      throw new IllegalArgumentException("A histogram needs at least two edges.");
    }
    for (int i = 1; i < edges.length; i++) {
      if (!(edges[i - 1] <= edges[i])) {
        throw new IllegalArgumentException(
            "The edges of a histogram must ascend: " + Arrays.toString(edges));
      }
    }
  }

  static double[] evenEdges(StatCounter stats, int buckets) {
    if (buckets < 1) {
      throw new IllegalArgumentException("A histogram cannot have " + buckets + " buckets.");
    }
    double min = stats.min();
    double max = stats.max();
    if (!Double.isFinite(min) || !Double.isFinite(max)) {
      throw new UnsupportedOperationException(
          "Buckets cannot be chosen for an RDD that is empty, or holds NaN or an infinity.");
    }
    double[] edges = new double[min == max ? 2 : buckets + 1];
    Arrays.setAll(edges, i -> i == edges.length - 1 ? max : min + i * (max - min) / buckets);
    return edges;
  }

  long[] count(DoubleRDD rdd) {
    long[] total = new long[edges.length - 1];
    for (long[] part : rdd.context().runJob(rdd, this::countPartition)) {
      Arrays.setAll(total, i -> total[i] + part[i]);
    }
    return total;
  }

  private long[] countPartition(Iterator<Double> numbers) {
    long[] counts = new long[edges.length - 1];
    while (numbers.hasNext()) {
      double number = numbers.next();
      if (number >= edges[0] && number <= edges[counts.length]) {
        counts[Math.min(bucketOf(number), counts.length - 1)]++;
      }
    }
    return counts;
  }

  private int bucketOf(double number) {
    int buckets = edges.length - 1;
    if (even) {
      return (int) ((number - edges[0]) / (edges[buckets] - edges[0]) * buckets);
    }
    int found = Arrays.binarySearch(edges, number);
    return found >= 0 ? found : Math.max(-found - 2, 0);
  }
}
