package dev.glint.rdd.function;

import java.io.Serializable;

/** Tells whether a Dataset keeps an element. */
@FunctionalInterface
public interface FilterFunction<T> extends Serializable {
  boolean call(T value) throws Exception;
}
