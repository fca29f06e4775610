package dev.glint.rdd.function;

import dev.glint.rdd.Tuple2;
import java.io.Serializable;
import java.util.Iterator;

/** Makes any number of pairs from an element. */
@FunctionalInterface
public interface PairFlatMapFunction<T, K, V> extends Serializable {
  Iterator<Tuple2<K, V>> call(T value) throws Exception;
}
