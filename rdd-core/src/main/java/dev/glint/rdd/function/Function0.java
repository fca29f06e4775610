package dev.glint.rdd.function;

import java.io.Serializable;

/** Makes a value from nothing. */
@FunctionalInterface
public interface Function0<R> extends Serializable {
  R call() throws Exception;
}
