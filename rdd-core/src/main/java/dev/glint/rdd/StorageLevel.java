package dev.glint.rdd;

import dev.glint.core.storage.Caching;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where a persisted RDD keeps its partitions. What does not fit in memory goes to disk if the level
 * allows, and is otherwise computed again when needed. On one machine there is one copy, whatever
 * the replication, and {@link #OFF_HEAP} acts as {@link #MEMORY_AND_DISK_SER}.
 */
public final class StorageLevel implements Serializable {
  private static final long serialVersionUID = 1;
  private static final Map<String, StorageLevel> BY_NAME = new LinkedHashMap<>();

  public static final StorageLevel NONE = named("NONE", false, false, false, false, 1);
  public static final StorageLevel DISK_ONLY = named("DISK_ONLY", true, false, false, false, 1);
  public static final StorageLevel DISK_ONLY_2 = named("DISK_ONLY_2", true, false, false, false, 2);
  public static final StorageLevel DISK_ONLY_3 = named("DISK_ONLY_3", true, false, false, false, 3);
  public static final StorageLevel MEMORY_ONLY = named("MEMORY_ONLY", false, true, false, true, 1);
  public static final StorageLevel MEMORY_ONLY_2 =
      named("MEMORY_ONLY_2", false, true, false, true, 2);
  public static final StorageLevel MEMORY_ONLY_SER =
      named("MEMORY_ONLY_SER", false, true, false, false, 1);
  public static final StorageLevel MEMORY_ONLY_SER_2 =
      named("MEMORY_ONLY_SER_2", false, true, false, false, 2);
  public static final StorageLevel MEMORY_AND_DISK =
      named("MEMORY_AND_DISK", true, true, false, true, 1);
  public static final StorageLevel MEMORY_AND_DISK_2 =
      named("MEMORY_AND_DISK_2", true, true, false, true, 2);
  public static final StorageLevel MEMORY_AND_DISK_SER =
      named("MEMORY_AND_DISK_SER", true, true, false, false, 1);
  public static final StorageLevel MEMORY_AND_DISK_SER_2 =
      named("MEMORY_AND_DISK_SER_2", true, true, false, false, 2);
  public static final StorageLevel OFF_HEAP = named("OFF_HEAP", true, true, true, false, 1);

  final Caching caching;

  StorageLevel(Caching caching) {
    this.caching = caching;
  }

  private static StorageLevel named(
      String name, boolean disk, boolean memory, boolean offHeap, boolean objects, int replicas) {
    StorageLevel level = new StorageLevel(new Caching(disk, memory, offHeap, objects, replicas));
    BY_NAME.put(name, level);
    return level;
  }

  /**
   * The constant for {@code caching} if there is one, since programs compare levels by identity.
   */
  static StorageLevel of(Caching caching) {
    for (StorageLevel level : BY_NAME.values()) {
      if (level.caching.equals(caching)) {
        return level;
      }
    }
    return new StorageLevel(caching);
  }

  public static StorageLevel apply(
      boolean useDisk,
      boolean useMemory,
      boolean useOffHeap,
      boolean deserialized,
      int replication) {
    return of(new Caching(useDisk, useMemory, useOffHeap, deserialized, replication));
  }

  public static StorageLevel apply(
      boolean useDisk, boolean useMemory, boolean deserialized, int replication) {
    return apply(useDisk, useMemory, false, deserialized, replication);
  }

  // Java programs call these, because in Spark the levels are Scala values.
  public static StorageLevel DISK_ONLY_2() {
    return DISK_ONLY_2;
  }

  public static StorageLevel DISK_ONLY_3() {
    return DISK_ONLY_3;
  }

  public static StorageLevel MEMORY_ONLY_2() {
    return MEMORY_ONLY_2;
  }

  public static StorageLevel MEMORY_ONLY_SER_2() {
    return MEMORY_ONLY_SER_2;
  }

  public static StorageLevel MEMORY_AND_DISK_2() {
    return MEMORY_AND_DISK_2;
  }

  public static StorageLevel MEMORY_AND_DISK_SER_2() {
    return MEMORY_AND_DISK_SER_2;
  }

  /** The constant of this name. */
  public static StorageLevel fromString(String name) {
    StorageLevel level = BY_NAME.get(name);
    if (level == null) {
      throw new IllegalArgumentException(
          "There is no storage level " + name + ". The levels are " + BY_NAME.keySet() + ".");
    }
    return level;
  }

  public boolean useDisk() {
    return caching.disk();
  }

  public boolean useMemory() {
    return caching.memory();
  }

  public boolean useOffHeap() {
    return caching.offHeap();
  }

  public boolean deserialized() {
    return caching.objects();
  }

  public int replication() {
    return caching.replicas();
  }

  public boolean isValid() {
    return caching.isEnabled() && replication() > 0;
  }

  public String description() {
    return (useDisk() ? "Disk " : "")
        + (useMemory() ? (useOffHeap() ? "Memory (off heap) " : "Memory ") : "")
        + (deserialized() ? "Deserialized " : "Serialized ")
        + replication()
        + "x Replicated";
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StorageLevel that && caching.equals(that.caching);
  }

  @Override
  public int hashCode() {
    return caching.hashCode();
  }

  @Override
  public String toString() {
    return "StorageLevel("
        + (useDisk() ? "disk, " : "")
        + (useMemory() ? "memory, " : "")
        + (useOffHeap() ? "offheap, " : "")
        + (deserialized() ? "deserialized, " : "")
        + replication()
        + " replicas)";
  }
}
