package dev.glint.rdd.function;

import java.io.Serializable;
import java.util.Iterator;

/** Makes any number of values from two. */
@FunctionalInterface
public interface FlatMapFunction2<T1, T2, R> extends Serializable {
  Iterator<R> call(T1 first, T2 second) throws Exception;
}
