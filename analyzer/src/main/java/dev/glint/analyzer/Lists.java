package dev.glint.analyzer;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Operations that the JDK's lists lack. */
final class Lists {
  private Lists() {}

  static <T> List<T> concat(List<? extends T> first, List<? extends T> second) {
    List<T> both = new ArrayList<>(first.size() + second.size());
    both.addAll(first);
    both.addAll(second);
    return both;
  }

  /** As a stream would map it, with a fraction of the stack. */
  static <T, R> List<R> map(List<? extends T> items, Function<T, R> change) {
    List<R> changed = new ArrayList<>(items.size());
    for (T item : items) {
      changed.add(change.apply(item));
    }
    return changed;
  }
}
