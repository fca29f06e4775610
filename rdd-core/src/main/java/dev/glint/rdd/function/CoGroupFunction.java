package dev.glint.rdd.function;

import java.io.Serializable;
import java.util.Iterator;

/** Makes any number of results from the two groups of a key. */
@FunctionalInterface
public interface CoGroupFunction<K, V1, V2, R> extends Serializable {
  Iterator<R> call(K key, Iterator<V1> left, Iterator<V2> right) throws Exception;
}
