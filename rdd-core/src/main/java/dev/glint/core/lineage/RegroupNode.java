package dev.glint.core.lineage;

import dev.glint.core.task.Concatenation;
import dev.glint.core.task.Task;
import java.util.Iterator;
import java.util.List;

/** Each partition reads some partitions of its parent in turn. Several may read the same one. */
public final class RegroupNode<T> extends Node<T> {
  private static final long serialVersionUID = 1;

  private final int[][] groups;

  public RegroupNode(Node<T> parent, List<int[]> groups) {
    super("regroup", List.of(parent), List.of());
    this.groups = groups.toArray(new int[0][]);
  }

  @Override
  protected int countPartitions() {
    return groups.length;
  }

  @Override
  protected Iterator<T> compute(int partition, Task task) {
    Node<T> parent = parent(0);
    int[] group = groups[partition];
    if (isRun(group)) {
      parent.willRead(group[0], group[0] + group.length, task);
    }
    return new Concatenation<>(0, group.length, input -> parent.iterator(group[input], task));
  }

  private static boolean isRun(int[] group) {
    for (int i = 1; i < group.length; i++) {
      if (group[i] != group[0] + i) {
        return false;
      }
    }
    return group.length > 1;
  }
}
