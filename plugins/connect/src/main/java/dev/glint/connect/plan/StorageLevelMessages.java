package dev.glint.connect.plan;

import dev.glint.rdd.StorageLevel;

/** Storage levels to and from their messages. */
public final class StorageLevelMessages {
  private StorageLevelMessages() {}

  /** The stated level if it was {@code given}, and else that of {@code cache()}. */
  public static StorageLevel read(
      boolean given, org.apache.spark.connect.proto.StorageLevel level) {
    return given
        ? StorageLevel.apply(
            level.getUseDisk(),
            level.getUseMemory(),
            level.getUseOffHeap(),
            level.getDeserialized(),
            level.getReplication())
        : StorageLevel.MEMORY_AND_DISK;
  }

  public static org.apache.spark.connect.proto.StorageLevel write(StorageLevel level) {
    return org.apache.spark.connect.proto.StorageLevel.newBuilder()
        .setUseDisk(level.useDisk())
        .setUseMemory(level.useMemory())
        .setUseOffHeap(level.useOffHeap())
        .setDeserialized(level.deserialized())
        .setReplication(level.replication())
        .build();
  }
}
