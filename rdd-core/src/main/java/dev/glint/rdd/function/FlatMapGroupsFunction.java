package dev.glint.rdd.function;

import java.io.Serializable;
import java.util.Iterator;

/** Makes any number of results from a group. */
@FunctionalInterface
public interface FlatMapGroupsFunction<K, V, R> extends Serializable {
  Iterator<R> call(K key, Iterator<V> values) throws Exception;
}
