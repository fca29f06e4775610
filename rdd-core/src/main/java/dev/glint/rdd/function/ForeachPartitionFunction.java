package dev.glint.rdd.function;

import java.io.Serializable;
import java.util.Iterator;

/** Acts on a partition of a Dataset. */
@FunctionalInterface
public interface ForeachPartitionFunction<T> extends Serializable {
  void call(Iterator<T> values) throws Exception;
}
