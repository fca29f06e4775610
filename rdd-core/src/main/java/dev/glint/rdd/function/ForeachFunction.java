package dev.glint.rdd.function;

import java.io.Serializable;

/** Acts on an element of a Dataset. */
@FunctionalInterface
public interface ForeachFunction<T> extends Serializable {
  void call(T value) throws Exception;
}
