package dev.glint.rdd.function;

import java.io.Serializable;

/** Acts on one argument. */
@FunctionalInterface
public interface VoidFunction<T> extends Serializable {
  void call(T value) throws Exception;
}
