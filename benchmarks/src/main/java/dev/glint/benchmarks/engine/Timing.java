package dev.glint.benchmarks.engine;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How one query went on one engine.
 *
 * @param seconds of each pass; none if the query failed
 * @param rows the last answer, as numbers, text and nulls
 */
public record Timing(
    String query, List<Double> seconds, List<List<@Nullable Object>> rows, @Nullable String failure)
    implements Serializable {
  static Timing failed(String query, String failure) {
    return new Timing(query, List.of(), List.of(), failure);
  }

  public double best() {
    return Collections.min(seconds);
  }

  /** This, followed by one more pass. A failure in either stands. */
  Timing then(Timing next) {
    if (failure != null || next.failure != null) {
      return failure != null ? this : next;
    }
    return new Timing(
        query, Stream.concat(seconds.stream(), next.seconds.stream()).toList(), next.rows, null);
  }
}
