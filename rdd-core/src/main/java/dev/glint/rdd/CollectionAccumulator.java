package dev.glint.rdd;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Gathers elements in a list, in no fixed order. */
public class CollectionAccumulator<T> extends AccumulatorV2<T, List<T>> {
  private static final long serialVersionUID = 1;

  private final List<T> elements = new ArrayList<>();

  @Override
  public void add(T element) {
    CollectionAccumulator<T> target = target();
    synchronized (target) {
      target.elements.add(element);
    }
  }

  @Override
  public synchronized List<T> value() {
    return Collections.unmodifiableList(new ArrayList<>(elements));
  }

  public synchronized void setValue(List<T> value) {
    elements.clear();
    elements.addAll(value);
  }

  @Override
  public synchronized boolean isZero() {
    return elements.isEmpty();
  }

  @Override
  public CollectionAccumulator<T> copy() {
    CollectionAccumulator<T> copy = new CollectionAccumulator<>();
    copy.merge(this);
    return copy;
  }

  @Override
  public CollectionAccumulator<T> copyAndReset() {
    return new CollectionAccumulator<>();
  }

  @Override
  public synchronized void reset() {
    elements.clear();
  }

  @Override
  public synchronized void merge(AccumulatorV2<T, List<T>> other) {
    elements.addAll(other.value());
  }
}
