package dev.glint.core.task;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** An iterator written as one method that finds the next element. Elements may be null. */
public abstract class Lookahead<T> implements Iterator<T> {
  private @Nullable T next;
  private boolean ready;
  private boolean ended;

  /** Returns {@link #found} with the next element, or false at the end. */
  protected abstract boolean advance() throws Exception;

  protected final boolean found(@Nullable T element) {
    next = element;
    return true;
  }

  @Override
  public final boolean hasNext() {
    if (!ready && !ended) {
      try {
        ready = advance();
      } catch (Exception e) {
        throw Unchecked.rethrow(e);
      }
      ended = !ready;
    }
    return ready;
  }

  @Override
  @SuppressWarnings("NullAway") // Elements may be null.
  public final T next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    ready = false;
    return next;
  }
}
