package dev.glint.spi.catalog.change;

import dev.glint.error.AlterErrors;
import dev.glint.spi.Evolving;
import java.util.List;

/**
 * How a table asks for its rows to be laid out. No answer depends on it.
 *
 * @param buckets the number of CLUSTERED BY ... INTO n BUCKETS, or 0 for CLUSTER BY
 * @param sortedBy the order within a bucket
 */
@Evolving
public record Clustering(List<String> columns, int buckets, List<String> sortedBy) {
  private static final int MAX_BUCKETS = 100_000;

  /** CLUSTERED BY ... INTO n BUCKETS. */
  public static Clustering buckets(List<String> columns, int count, List<String> sortedBy) {
    if (count < 1 || count > MAX_BUCKETS) {
      throw AlterErrors.bucketCount(count);
    }
    return new Clustering(columns, count, sortedBy);
  }

  /** The columns that a write sorts its rows by. */
  public List<String> order() {
    return buckets == 0 ? columns : sortedBy;
  }
}
