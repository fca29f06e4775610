package dev.glint.rdd.function;

import java.io.Serializable;

/** Maps an element of a Dataset. */
@FunctionalInterface
public interface MapFunction<T, U> extends Serializable {
  U call(T value) throws Exception;
}
