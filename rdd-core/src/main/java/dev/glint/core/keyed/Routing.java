package dev.glint.core.keyed;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Says which of {@code reducers} partitions each key goes to. */
public record Routing(int reducers, Rule rule) implements Serializable {
  /** The partition of a key. */
  public interface Rule extends Serializable {
    int partitionOf(@Nullable Object key);
  }

  int reducerOf(@Nullable Object key) {
    int reducer = rule.partitionOf(key);
    if (reducer < 0 || reducer >= reducers) {
      throw new IllegalArgumentException(
          "The partitioner put the key "
              + key
              + " in partition "
              + reducer
              + ", but it has "
              + reducers
              + " partitions.");
    }
    return reducer;
  }
}
