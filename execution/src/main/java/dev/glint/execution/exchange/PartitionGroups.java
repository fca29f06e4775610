package dev.glint.execution.exchange;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Groups the partitions of a shuffle into tasks, by their real sizes. */
public final class PartitionGroups {
  private PartitionGroups() {}

  /**
   * The partitions from {@code from} up to {@code to}, in at most {@code count} runs of neighbours
   * that are as equal in size as the partitions allow.
   */
  public static List<int[]> balanced(long[] bytes, int from, int to, int count) {
    double total = Math.max(1, Arrays.stream(bytes, from, to).sum());
    List<int[]> groups = new ArrayList<>();
    long passed = 0;
    int start = from;
    int current = -1;
    for (int partition = from; partition < to; passed += bytes[partition++]) {
      // A partition belongs to the group in which its middle lies; an empty one starts no group.
      int group = (int) ((passed + bytes[partition] / 2.0) / total * count);
      if (bytes[partition] > 0 && group != current) {
        if (current >= 0) {
          groups.add(IntStream.range(start, partition).toArray());
          start = partition;
        }
        current = group;
      }
    }
    groups.add(IntStream.range(start, to).toArray());
    return groups;
  }
}
