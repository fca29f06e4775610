package dev.glint.core.lineage;

import dev.glint.core.task.Concatenation;
import dev.glint.core.task.Task;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The partitions of its parents, one parent after another; or, if they are partitioned alike, each
 * partition joins theirs of that number. A task goes straight to the parents of the unions below
 * this one, so a union that was built in a loop is as fast as one call.
 */
public final class UnionNode<T> extends Node<T> {
  private static final long serialVersionUID = 1;

  /** Counts the times that any union was persisted or checkpointed, and so became a leaf. */
  private static final AtomicLong CHANGES = new AtomicLong();

  private final boolean aligned;

  /** Weak, since each union of a loop may run a job, and a checkpoint lets go of its ancestors. */
  private transient volatile @Nullable WeakReference<Leaves<T>> leaves;

  /**
   * @param ends the partition after each node's last, unless they are aligned
   */
  private record Leaves<T>(List<Node<T>> nodes, int[] ends, long changes) {}

  public UnionNode(List<Node<T>> parents, boolean aligned) {
    super("union", parents, List.of());
    this.aligned = aligned;
  }

  @Override
  protected int countPartitions() {
    if (aligned) {
      return parent(0).partitionCount();
    }
    int total = 0;
    for (int i = 0; i < parentCount(); i++) {
      total = Math.addExact(total, parent(i).partitionCount());
    }
    return total;
  }

  @Override
  protected Iterator<T> compute(int partition, Task task) {
    Leaves<T> all = leaves();
    List<Node<T>> nodes = all.nodes();
    if (aligned) {
      return new Concatenation<>(0, nodes.size(), i -> nodes.get(i).iterator(partition, task));
    }
    int leaf = Math.abs(Arrays.binarySearch(all.ends(), partition) + 1);
    return nodes.get(leaf).iterator(partition - (leaf == 0 ? 0 : all.ends()[leaf - 1]), task);
  }

  @Override
  void storageChanged() {
    CHANGES.incrementAndGet();
  }

  private Leaves<T> leaves() {
    long changes = CHANGES.get();
    WeakReference<Leaves<T>> reference = leaves;
    Leaves<T> known = reference == null ? null : reference.get();
    if (known == null || known.changes() != changes) {
      known = findLeaves(changes);
      leaves = new WeakReference<>(known);
    }
    return known;
  }

  private Leaves<T> findLeaves(long changes) {
    List<Node<T>> nodes = new ArrayList<>();
    Deque<Node<T>> pending = new ArrayDeque<>();
    pushParents(pending);
    while (!pending.isEmpty()) {
      Node<T> node = pending.pop();
      if (node.partitionCount() == 0) {
        continue;
      }
      if (node instanceof UnionNode<T> union
          && union.aligned == aligned
          && !union.caching().isEnabled()
          && !union.isCheckpointed()) {
        union.pushParents(pending);
      } else {
        nodes.add(node);
      }
    }
    int[] ends = new int[aligned ? 0 : nodes.size()];
    for (int i = 0; i < ends.length; i++) {
      ends[i] = (i == 0 ? 0 : ends[i - 1]) + nodes.get(i).partitionCount();
    }
    return new Leaves<>(nodes, ends, changes);
  }

  private void pushParents(Deque<Node<T>> pending) {
    for (int i = parentCount() - 1; i >= 0; i--) {
      pending.push(parent(i));
    }
  }
}
