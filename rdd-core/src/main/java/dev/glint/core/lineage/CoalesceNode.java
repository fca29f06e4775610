package dev.glint.core.lineage;

import dev.glint.core.task.Concatenation;
import dev.glint.core.task.Task;
import java.util.Iterator;
import java.util.List;

/** Joins neighbouring partitions of its parent, so the order of the elements is kept. */
public final class CoalesceNode<T> extends Node<T> {
  private static final long serialVersionUID = 1;

  private final int atMost;

  public CoalesceNode(Node<T> parent, int atMost) {
    super("coalesce", List.of(parent), List.of());
    this.atMost = atMost;
  }

  @Override
  protected int countPartitions() {
    return Math.min(atMost, parent(0).partitionCount());
  }

  @Override
  protected Iterator<T> compute(int partition, Task task) {
    Node<T> parent = parent(0);
    long inputs = parent.partitionCount();
    return new Concatenation<>(
        (int) (partition * inputs / partitionCount()),
        (int) ((partition + 1) * inputs / partitionCount()),
        input -> parent.iterator(input, task));
  }
}
