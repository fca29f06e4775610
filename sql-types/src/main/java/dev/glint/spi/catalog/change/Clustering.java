package dev.glint.spi.catalog.change;

import dev.glint.spi.Evolving;
import java.util.List;

/**
 * How a table asks for its rows to be laid out. No answer depends on it.
 *
 * @param buckets the number of CLUSTERED BY ... INTO n BUCKETS, or 0 for CLUSTER BY
 * @param sortedBy the order within a bucket
 */
@Evolving
public record Clustering(List<String> columns, int buckets, List<String> sortedBy) {}
