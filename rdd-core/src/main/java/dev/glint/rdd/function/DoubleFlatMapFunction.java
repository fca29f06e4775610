package dev.glint.rdd.function;

import java.io.Serializable;
import java.util.Iterator;

/** Makes any number of numbers from an element. */
@FunctionalInterface
public interface DoubleFlatMapFunction<T> extends Serializable {
  Iterator<Double> call(T value) throws Exception;
}
