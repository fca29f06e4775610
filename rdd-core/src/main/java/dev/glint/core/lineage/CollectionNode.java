package dev.glint.core.lineage;

import dev.glint.core.serial.SharedAcrossTasks;
import dev.glint.core.task.Task;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

/**
 * The elements of a list, in contiguous slices whose sizes differ by at most one. Tasks get copies
 * of mutable elements, so a function that changes its argument changes neither the list nor what a
 * later job reads.
 */
public final class CollectionNode<T> extends Node<T> {
  private static final long serialVersionUID = 1;

  private record Elements(Object[] values) implements SharedAcrossTasks {}

  private final Elements elements;
  private final int slices;

  public CollectionNode(String operation, Collection<? extends T> values, int slices) {
    super(operation, List.of(), List.of());
    this.elements = new Elements(values.toArray());
    this.slices = slices;
  }

  @Override
  protected int countPartitions() {
    return slices;
  }

  @Override
  protected Iterator<T> compute(int partition, Task task) {
    Object[] values = elements.values();
    int end = (int) ((partition + 1L) * values.length / slices);
    return new Iterator<>() {
      private int next = (int) ((long) partition * values.length / slices);

      @Override
      public boolean hasNext() {
        return next < end;
      }

      @Override
      @SuppressWarnings("unchecked")
      public T next() {
        if (next >= end) {
          throw new NoSuchElementException();
        }
        task.checkCancelled();
        return task.codec().detach((T) values[next++]);
      }
    };
  }
}
