package dev.glint.core.keyed;

import org.jspecify.annotations.Nullable;

/** The hash by which keys are partitioned and grouped. */
public final class KeyHash {
  private KeyHash() {}

  /** The key's hash code. An enum is hashed by its name, since its own differs between JVMs. */
  public static int of(@Nullable Object key) {
    if (key instanceof Enum<?> constant) {
      return constant.name().hashCode();
    }
    return key == null ? 0 : key.hashCode();
  }
}
