package dev.glint.core.serial;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Values under a schema that many objects share, such as a row's. A block holds that only once. */
public interface SchemaBound {
  /** Immutable, and equal for objects that it can make alike. */
  interface Schema extends Serializable {
    /** An object of these values. It may keep the array. */
    Object create(@Nullable Object[] values);
  }

  Schema sharedSchema();

  int length();

  @Nullable Object get(int index);
}
