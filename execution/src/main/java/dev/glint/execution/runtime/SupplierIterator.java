package dev.glint.execution.runtime;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.jit.OutOfLine;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An iterator over a source that gives null at its end. It asks for an element only when it is
 * asked.
 */
public final class SupplierIterator<T> implements Iterator<T> {
  private final Supplier<@Nullable T> source;
  private @Nullable T next;
  private boolean ended;

  public SupplierIterator(Supplier<@Nullable T> source) {
    this.source = source;
  }

  /** An iterator of batches as a stream. */
  public static BatchStream stream(Iterator<Batch> batches) {
    return () -> batches.hasNext() ? batches.next() : null;
  }

  @Override
  @OutOfLine
  public boolean hasNext() {
    if (next == null && !ended) {
      next = source.get();
      ended = next == null;
    }
    return !ended;
  }

  @Override
  public T next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    T element = requireNonNull(next);
    next = null;
    return element;
  }
}
