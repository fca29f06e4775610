package dev.glint.rdd.function;

import java.io.Serializable;

/** Makes a number from an element. */
@FunctionalInterface
public interface DoubleFunction<T> extends Serializable {
  double call(T value) throws Exception;
}
