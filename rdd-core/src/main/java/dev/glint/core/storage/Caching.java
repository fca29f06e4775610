package dev.glint.core.storage;

import java.io.Serializable;

/** How the partitions of an RDD are kept. One machine keeps one copy, whatever {@code replicas}. */
public record Caching(boolean disk, boolean memory, boolean offHeap, boolean objects, int replicas)
    implements Serializable {
  public static final Caching NONE = new Caching(false, false, false, false, 1);

  public boolean isEnabled() {
    return disk || memory;
  }
}
