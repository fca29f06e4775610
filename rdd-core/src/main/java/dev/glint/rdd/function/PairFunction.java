package dev.glint.rdd.function;

import dev.glint.rdd.Tuple2;
import java.io.Serializable;

/** Makes a key and a value from an element. */
@FunctionalInterface
public interface PairFunction<T, K, V> extends Serializable {
  Tuple2<K, V> call(T value) throws Exception;
}
