package dev.glint.execution.scan;

import java.io.Serializable;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * What a scan wants of a source.
 *
 * @param columns positions in the source's schema; none, to count rows
 * @param domains values that the wanted rows have, perhaps several for one column. A source may use
 *     them to skip rows, and need not: the scan checks every row anyway
 * @param skippedPartitions the positions in {@link Source#partitionValues} of partitions that have
 *     no wanted row
 * @param subfields for a wanted column that is only read in part, by its position in {@code
 *     columns}, the paths of struct field positions that are read. A source may leave the other
 *     fields NULL. A path may go on into a VARIANT, as {@code VariantSubfields} says
 * @param batchSize the most rows of a batch
 * @param parallelism how many tasks run at once
 */
public record ScanRequest(
    List<Integer> columns,
    List<Domain> domains,
    BitSet skippedPartitions,
    Map<Integer, List<List<Integer>>> subfields,
    int batchSize,
    int parallelism)
    implements Serializable {
  /** A request that skips no partition. */
  public ScanRequest(
      List<Integer> columns,
      List<Domain> domains,
      Map<Integer, List<List<Integer>>> subfields,
      int batchSize,
      int parallelism) {
    this(columns, domains, new BitSet(), subfields, batchSize, parallelism);
  }

  /** A request for whole columns of every row. */
  public static ScanRequest of(List<Integer> columns, int batchSize, int parallelism) {
    return new ScanRequest(columns, List.of(), Map.of(), batchSize, parallelism);
  }

  /** The part of this request that concerns some of the source's columns. */
  public ScanRequest only(IntPredicate wanted) {
    List<Integer> own = columns.stream().filter(wanted::test).toList();
    Map<Integer, List<List<Integer>>> ownFields = new HashMap<>();
    subfields.forEach(
        (position, paths) -> ownFields.put(own.indexOf(columns.get(position)), paths));
    return new ScanRequest(
        own,
        domains.stream().filter(domain -> wanted.test(domain.column())).toList(),
        skippedPartitions,
        ownFields,
        batchSize,
        parallelism);
  }

  /** The same request to the source of one partition, which gets so many of the tasks. */
  public ScanRequest withinPartition(int tasks) {
    return new ScanRequest(columns, domains, subfields, batchSize, tasks);
  }
}
