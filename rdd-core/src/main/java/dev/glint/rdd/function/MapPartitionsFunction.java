package dev.glint.rdd.function;

import java.io.Serializable;
import java.util.Iterator;

/** Maps a partition of a Dataset. */
@FunctionalInterface
public interface MapPartitionsFunction<T, U> extends Serializable {
  Iterator<U> call(Iterator<T> values) throws Exception;
}
