package dev.glint.sql;

import java.io.Serializable;

/**
 * A reference to the accessor of a record or the getter of a bean, such as {@code Order::total},
 * which names a column so that the compiler checks it. See {@link functions#col(Getter)}.
 *
 * @param <T> the record or bean
 * @param <R> the class of the field
 */
@FunctionalInterface
public interface Getter<T, R> extends Serializable {
  /** The field of an object. A query does not call this: it reads the column. */
  R get(T object);
}
