package dev.glint.core.lineage;

import dev.glint.core.task.Task;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;

/** Passes each partition of its parent through a function. */
public final class PipeNode<T, U> extends Node<U> {
  private static final long serialVersionUID = 1;

  /** Turns the elements of one partition into others. */
  public interface Pipe<T, U> extends Serializable {
    Iterator<U> apply(Iterator<T> elements, int partition, Task task) throws Exception;
  }

  private final Pipe<T, U> pipe;

  public PipeNode(String operation, Node<T> parent, Pipe<T, U> pipe) {
    super(operation, List.of(parent), List.of());
    this.pipe = pipe;
  }

  @Override
  protected int countPartitions() {
    return parent(0).partitionCount();
  }

  @Override
  protected Iterator<U> compute(int partition, Task task) throws Exception {
    return task.own(pipe).apply(this.<T>parent(0).iterator(partition, task), partition, task);
  }
}
