package dev.glint.core.task;

import java.util.Collections;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.IntFunction;

/** The elements of several iterators in turn. Each is opened only when the one before has ended. */
public final class Concatenation<T> implements Iterator<T> {
  private final IntFunction<Iterator<T>> open;
  private final int end;
  private int next;
  private Iterator<T> current = Collections.emptyIterator();

  /** Joins {@code open(start)} up to, but not including, {@code open(end)}. */
  public Concatenation(int start, int end, IntFunction<Iterator<T>> open) {
    this.next = start;
    this.end = end;
    this.open = open;
  }

  @Override
  public boolean hasNext() {
    while (!current.hasNext()) {
      if (next >= end) {
        return false;
      }
      current = open.apply(next++);
    }
    return true;
  }

  @Override
  public T next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return current.next();
  }
}
