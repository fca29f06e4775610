package dev.glint.core.local;

import dev.glint.core.lineage.Shuffle;
import dev.glint.core.memory.Reaper;
import dev.glint.core.storage.BlockStore;
import dev.glint.core.task.TaskEnvironment;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The shuffle outputs and cached partitions of one local backend. The reaper frees them. */
final class LocalStorage {
  private final BlockStore store;
  private final PartitionCache cache;
  private final Map<Integer, MapOutputs> shuffles = new ConcurrentHashMap<>();
  private final Reaper reaper;

  LocalStorage(TaskEnvironment environment) {
    store = new BlockStore(environment.memoryPool(), environment.temp(), environment.codec());
    reaper = environment.reaper();
    cache = new PartitionCache(store, reaper);
  }

  PartitionCache cache() {
    return cache;
  }

  MapOutputs outputsOf(Shuffle<?> shuffle) {
    MapOutputs known = shuffles.get(shuffle.id());
    if (known != null) {
      return known;
    }
    int id = shuffle.id();
    MapOutputs fresh = new MapOutputs(shuffle, store);
    known = shuffles.putIfAbsent(id, fresh);
    if (known != null) {
      return known;
    }
    reaper.whenUnreachable(
        shuffle,
        () -> {
          shuffles.remove(id);
          fresh.free();
        });
    return fresh;
  }

  void freeShuffle(int shuffleId) {
    MapOutputs outputs = shuffles.get(shuffleId);
    if (outputs != null) {
      outputs.free();
    }
  }

  @Nullable MapOutputs outputsOf(int shuffleId) {
    return shuffles.get(shuffleId);
  }
}
