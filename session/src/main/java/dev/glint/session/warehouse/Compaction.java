package dev.glint.session.warehouse;

import dev.glint.execution.vector.PackedBatch;
import java.util.List;
import java.util.NavigableSet;

/**
 * Merges a run of a partition's small fragments into one. A fragment joins a run only if the later
 * ones together are about as large, so a row is rewritten a logarithmic number of times. No run
 * spans a snapshot that is in use, since an overwrite based on it must be able to remove exactly
 * the rows that it saw. Nor does one span two layouts.
 */
record Compaction(String tableId, PartitionKey partition, List<String> run, Fragment merged)
    implements Edit {
  private static final int MIN_FRAGMENTS = 16;
  private static final int MAX_FRAGMENTS = 1024;
  private static final long SMALL_BYTES = 2 << 20;

  /** In memory, a fragment of a thousand rows scans as fast as any. */
  private static final long MIN_BYTES_PER_ROW = SMALL_BYTES / 1024;

  /**
   * The last run that is worth merging, or none.
   *
   * @param snapshots the versions that are in use
   * @param since only fragments of later versions are merged
   */
  static List<Fragment> choose(List<Fragment> fragments, NavigableSet<Long> snapshots, long since) {
    int end = fragments.size();
    int start = end;
    long later = 0;
    for (;
        start > 0 && end - start < MAX_FRAGMENTS && later < MIN_FRAGMENTS * SMALL_BYTES;
        start--) {
      Fragment fragment = fragments.get(start - 1);
      long weight = weight(fragment);
      if (weight >= SMALL_BYTES || fragment.first() <= since) {
        break;
      }
      Long snapshot = snapshots.ceiling(fragment.first());
      if (start < end
          && (weight > 2 * later
              || fragment.layout() != fragments.get(end - 1).layout()
              || (snapshot != null && snapshot < fragments.get(end - 1).last()))) {
        if (end - start >= MIN_FRAGMENTS) {
          break;
        }
        end = start;
        later = 0;
      }
      later += weight;
    }
    return end - start >= MIN_FRAGMENTS ? List.copyOf(fragments.subList(start, end)) : List.of();
  }

  private static long weight(Fragment fragment) {
    PackedBatch rows = fragment.rows();
    return Math.max(fragment.bytes(), rows == null ? 0 : rows.size() * MIN_BYTES_PER_ROW);
  }

  /** Nothing, if another writer has removed or merged any of the run. */
  @Override
  public List<Change> plan(WarehouseVersion now) {
    TableVersion table = now.tables().get(tableId);
    List<Fragment> fragments = table == null ? List.of() : table.fragments(partition);
    int end = fragments.size();
    while (end > 0 && !fragments.get(end - 1).name().equals(run.get(run.size() - 1))) {
      end--;
    }
    List<Fragment> found = fragments.subList(Math.max(end - run.size(), 0), end);
    if (!found.stream().map(Fragment::name).toList().equals(run)) {
      return List.of();
    }
    Fragment placed =
        merged.at(
            found.get(0).first(),
            found.get(found.size() - 1).last(),
            found.stream().anyMatch(Fragment::overwrote),
            found.get(0).layout());
    return List.of(new Change.Rewrite(tableId, partition, run, List.of(placed)));
  }
}
