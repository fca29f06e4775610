package dev.glint.rdd.function;

import java.io.Serializable;
import java.util.Iterator;

/** Makes any number of values from one. */
@FunctionalInterface
public interface FlatMapFunction<T, R> extends Serializable {
  Iterator<R> call(T value) throws Exception;
}
