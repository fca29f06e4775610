package dev.glint.core.lineage;

import dev.glint.core.task.Task;
import java.util.Iterator;
import java.util.List;

/** The partitions of its parents, one parent after another. */
public final class UnionNode<T> extends Node<T> {
  private static final long serialVersionUID = 1;

  /** The partition after each parent's last. */
  private final int[] ends;

  public UnionNode(List<Node<T>> parents) {
    super("union", parents, List.of());
    ends = new int[parents.size()];
  }

  @Override
  protected int countPartitions() {
    int total = 0;
    for (int i = 0; i < ends.length; i++) {
      total = Math.addExact(total, parent(i).partitionCount());
      ends[i] = total;
    }
    return total;
  }

  @Override
  protected Iterator<T> compute(int partition, Task task) {
    int low = 0;
    for (int high = ends.length - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (ends[middle] > partition) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return this.<T>parent(low).iterator(partition - (low == 0 ? 0 : ends[low - 1]), task);
  }
}
