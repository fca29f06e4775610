package dev.glint.execution.join;

import dev.glint.execution.exchange.PartitionGroups;
import dev.glint.execution.runtime.QueryOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The slices of both sides that each task of a shuffled join reads. A partition that is much larger
 * than the others is split: each of its tasks takes a part of one side, and all of the other.
 */
public record JoinTasks(List<int[]> probeSlices, List<int[]> buildSlices) {
  /** A partition is skewed if it is this many times as large as the median one. */
  private static final int SKEW_RATIO = 4;

  /** Plans from the size of each slice. The slices of a partition are neighbours. */
  public static JoinTasks plan(
      JoinKind kind, int partitions, long[] probeBytes, long[] buildBytes, QueryOptions options) {
    Side probe = new Side(probeBytes, partitions);
    Side build = new Side(buildBytes, partitions);
    long[] sizes = new long[partitions];
    Arrays.setAll(sizes, partition -> probe.size(partition) + build.size(partition));
    Arrays.sort(sizes);
    long usual = Math.max(sizes[(partitions - 1) / 2], Math.max(1, options.taskBytes()));
    JoinTasks tasks = new JoinTasks(new ArrayList<>(), new ArrayList<>());
    for (int partition = 0; partition < partitions; partition++) {
      long probed = probe.size(partition);
      long built = build.size(partition);
      // A lone partition has no others to be compared with, and is worth splitting in any case.
      boolean skewed =
          probed + built > SKEW_RATIO * (partitions == 1 ? options.taskBytes() : usual);
      // Only a side whose rows' fate one task can settle may be split. What each task repeats, all
      // of the other side, must not outweigh its own part.
      boolean splitsProbe = skewed && probed >= built && !kind.tracksBuildRows();
      boolean splitsBuild = skewed && built > probed && kind.judgesEachBuildRowAlone();
      long part = Math.max(partitions == 1 ? 1 : usual, Math.min(probed, built));
      for (int[] probeSlices : probe.split(partition, splitsProbe ? probed / part : 1)) {
        for (int[] buildSlices : build.split(partition, splitsBuild ? built / part : 1)) {
          tasks.probeSlices.add(probeSlices);
          tasks.buildSlices.add(buildSlices);
        }
      }
    }
    return tasks;
  }

  private record Side(long[] bytes, int partitions) {
    int slices() {
      return bytes.length / partitions;
    }

    long size(int partition) {
      return Arrays.stream(bytes, partition * slices(), (partition + 1) * slices()).sum();
    }

    List<int[]> split(int partition, long parts) {
      int count = (int) Math.max(1, Math.min(parts, slices()));
      return PartitionGroups.balanced(
          bytes, partition * slices(), (partition + 1) * slices(), count);
    }
  }
}
