package dev.glint.rdd.function;

import java.io.Serializable;
import java.util.Iterator;

/** Makes one result from a group. */
@FunctionalInterface
public interface MapGroupsFunction<K, V, R> extends Serializable {
  R call(K key, Iterator<V> values) throws Exception;
}
