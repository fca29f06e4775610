package dev.glint.rdd.partial;

import java.util.Locale;

/** An estimate, and the range that holds the true value with the given confidence. */
public record BoundedDouble(double mean, double confidence, double low, double high) {
  @Override
  public String toString() {
    return String.format(Locale.ROOT, "[%.3f, %.3f]", low, high);
  }
}
