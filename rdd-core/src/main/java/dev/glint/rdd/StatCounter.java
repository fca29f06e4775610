package dev.glint.rdd;

import java.io.Serializable;
import java.util.Iterator;
import java.util.Locale;

/** The count, mean, variance and extremes of some numbers, kept by Welford's stable method. */
public final class StatCounter implements Serializable {
  private static final long serialVersionUID = 1;

  private long count;
  private double mean;
  private double squaredDeviations;
  private double min = Double.POSITIVE_INFINITY;
  private double max = Double.NEGATIVE_INFINITY;

  static StatCounter of(Iterator<Double> numbers) {
    StatCounter stats = new StatCounter();
    numbers.forEachRemaining(stats::merge);
    return stats;
  }

  /** Adds a number, and returns this. */
  public StatCounter merge(double number) {
    double delta = number - mean;
    count++;
    mean += delta / (double) count;
    squaredDeviations += delta * (number - mean);
    min = Math.min(min, number);
    max = Math.max(max, number);
    return this;
  }

  /** Adds the numbers of another counter, and returns this. */
  public StatCounter merge(StatCounter other) {
    if (other.count == 0) {
      return this;
    }
    double own = (double) count;
    double added = (double) other.count;
    double delta = other.mean - mean;
    if (count == 0) {
      mean = other.mean;
      squaredDeviations = other.squaredDeviations;
    } else {
      // Moving the mean of the far larger side loses the fewest digits.
      if (added * 10 < own) {
        mean += delta * added / (own + added);
      } else if (own * 10 < added) {
        mean = other.mean - delta * own / (own + added);
      } else {
        mean = (mean * own + other.mean * added) / (own + added);
      }
      squaredDeviations += other.squaredDeviations + delta * delta * own * added / (own + added);
    }
    count += other.count;
    min = Math.min(min, other.min);
    max = Math.max(max, other.max);
    return this;
  }

  public StatCounter copy() {
    return new StatCounter().merge(this);
  }

  public long count() {
    return count;
  }

  public double mean() {
    return mean;
  }

  public double sum() {
    return (double) count * mean;
  }

  public double min() {
    return min;
  }

  public double max() {
    return max;
  }

  /** The same as {@link #popVariance}. */
  public double variance() {
    return popVariance();
  }

  public double popVariance() {
    return count == 0 ? Double.NaN : squaredDeviations / (double) count;
  }

  public double sampleVariance() {
    return count <= 1 ? Double.NaN : squaredDeviations / (double) (count - 1);
  }

  /** The same as {@link #popStdev}. */
  public double stdev() {
    return popStdev();
  }

  public double popStdev() {
    return Math.sqrt(popVariance());
  }

  public double sampleStdev() {
    return Math.sqrt(sampleVariance());
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "(count: %d, mean: %f, stdev: %f, max: %f, min: %f)",
        count,
        mean,
        stdev(),
        max,
        min);
  }
}
