package dev.glint.encoder;

import dev.glint.sql.types.StructType;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** How the objects of one class are taken apart into fields, and put together again. */
public interface ObjectShape<T> extends Serializable {
  /** The class, for messages. */
  String name();

  /** Whether fields are matched to columns by name, rather than by position. */
  boolean matchesByName();

  /** Whether {@link #create} uses a field; a bean's computed property needs no column. */
  default boolean needs(int field) {
    return true;
  }

  /** Fails unless a value has the fields of {@code type}. */
  default void check(T value, StructType type) {}

  @Nullable Object get(T value, int field);

  /** An object of the given fields. It may keep the array. */
  T create(@Nullable Object[] fields);
}
