package dev.glint.core.keyed;

import dev.glint.core.lineage.Node;
import dev.glint.core.serial.Tuples;
import dev.glint.core.task.Lookahead;
import dev.glint.core.task.Task;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Pairs every element of one parent with every element of another. */
public final class CartesianNode<P> extends Node<P> {
  private static final long serialVersionUID = 1;

  public CartesianNode(Node<?> left, Node<?> right) {
    super("cartesian", List.of(left, right), List.of());
  }

  @Override
  protected int countPartitions() {
    return Math.multiplyExact(parent(0).partitionCount(), parent(1).partitionCount());
  }

  @Override
  protected Iterator<P> compute(int partition, Task task) {
    int width = parent(1).partitionCount();
    Iterator<?> lefts = parent(0).iterator(partition / width, task);
    if (!lefts.hasNext()) {
      return Collections.emptyIterator();
    }
    ValueBuffer buffer = ValueBuffer.of(parent(1).iterator(partition % width, task), task);
    Tuples tuples = task.codec().tuples();
    return new Lookahead<>() {
      private Iterator<?> rights = Collections.emptyIterator();
      private @Nullable Object left;

      @Override
      @SuppressWarnings("unchecked") // P is the pair type.
      protected boolean advance() {
        task.checkCancelled();
        while (!rights.hasNext()) {
          if (!lefts.hasNext()) {
            buffer.close();
            return false;
          }
          left = lefts.next();
          rights = buffer.iterator();
        }
        return found((P) tuples.pair(left, rights.next()));
      }
    };
  }
}
