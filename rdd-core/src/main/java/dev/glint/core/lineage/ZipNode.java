package dev.glint.core.lineage;

import dev.glint.core.task.Task;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;

/** Passes the partitions of the same number from two parents through a function. */
public final class ZipNode<A, B, U> extends Node<U> {
  private static final long serialVersionUID = 1;

  /** Makes one partition from two. */
  public interface Zipper<A, B, U> extends Serializable {
    Iterator<U> apply(Iterator<A> left, Iterator<B> right) throws Exception;
  }

  private final Zipper<A, B, U> zipper;

  public ZipNode(String operation, Node<A> left, Node<B> right, Zipper<A, B, U> zipper) {
    super(operation, List.of(left, right), List.of());
    this.zipper = zipper;
  }

  @Override
  protected int countPartitions() {
    int left = parent(0).partitionCount();
    int right = parent(1).partitionCount();
    if (left != right) {
      throw new IllegalArgumentException(
          "Only RDDs with equally many partitions can be zipped, but these have "
              + left
              + " and "
              + right
              + ".");
    }
    return left;
  }

  @Override
  protected Iterator<U> compute(int partition, Task task) throws Exception {
    return task.own(zipper)
        .apply(
            this.<A>parent(0).iterator(partition, task),
            this.<B>parent(1).iterator(partition, task));
  }
}
