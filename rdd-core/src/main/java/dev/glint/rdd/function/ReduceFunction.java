package dev.glint.rdd.function;

import java.io.Serializable;

/** Combines two elements of a Dataset into one. */
@FunctionalInterface
public interface ReduceFunction<T> extends Serializable {
  T call(T left, T right) throws Exception;
}
