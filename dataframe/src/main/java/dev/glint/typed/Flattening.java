package dev.glint.typed;

import static java.util.Objects.requireNonNull;

import dev.glint.core.task.Unchecked;
import java.util.Collections;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** The elements of one iterator after another, each of which user code makes when it is needed. */
public final class Flattening<T> implements Iterator<T> {
  private final Callable<@Nullable Iterator<? extends T>> parts;
  private @Nullable Iterator<? extends T> part = Collections.emptyIterator();
  private boolean ready;

  /** {@code parts} gives null after the last. */
  public Flattening(Callable<@Nullable Iterator<? extends T>> parts) {
    this.parts = parts;
  }

  @Override
  public boolean hasNext() {
    try {
      while (!ready && part != null) {
        ready = part.hasNext();
        if (!ready) {
          part = parts.call();
        }
      }
      return ready;
    } catch (Exception e) {
      throw Unchecked.rethrow(e);
    }
  }

  @Override
  public T next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    ready = false;
    return requireNonNull(part).next();
  }
}
