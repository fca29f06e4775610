package dev.glint.core.keyed;

import org.jspecify.annotations.Nullable;

/** The hash by which keys are partitioned and grouped. */
public final class KeyHash {
  private KeyHash() {}

  /** The key's own hash; but an enum's differs from one JVM to the next, so its name stands in. */
  public static int of(@Nullable Object key) {
    if (key instanceof Enum<?> constant) {
      return constant.name().hashCode();
    }
    return key == null ? 0 : key.hashCode();
  }
}
