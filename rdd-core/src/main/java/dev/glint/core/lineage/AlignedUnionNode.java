package dev.glint.core.lineage;

import dev.glint.core.task.Concatenation;
import dev.glint.core.task.Task;
import java.util.Iterator;
import java.util.List;

/** The union of parents that are partitioned alike: each partition joins theirs of that number. */
public final class AlignedUnionNode<T> extends Node<T> {
  private static final long serialVersionUID = 1;

  private final int parentCount;

  public AlignedUnionNode(List<Node<T>> parents) {
    super("union", parents, List.of());
    parentCount = parents.size();
  }

  @Override
  protected int countPartitions() {
    return parent(0).partitionCount();
  }

  @Override
  protected Iterator<T> compute(int partition, Task task) {
    return new Concatenation<>(0, parentCount, i -> this.<T>parent(i).iterator(partition, task));
  }
}
