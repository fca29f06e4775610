package dev.glint.rdd.function;

import java.io.Serializable;

/** Makes a value from one argument. */
@FunctionalInterface
public interface Function<T, R> extends Serializable {
  R call(T value) throws Exception;
}
