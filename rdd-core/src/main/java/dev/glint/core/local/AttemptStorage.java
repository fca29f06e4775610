package dev.glint.core.local;

import dev.glint.core.backend.ResultPass;
import dev.glint.core.backend.ShuffleVersion;
import dev.glint.core.serial.Block;
import dev.glint.core.storage.Caching;
import dev.glint.core.task.Task;
import dev.glint.core.task.TaskStorage;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The storage as one attempt sees it, which notes the versions of the shuffles that it reads. */
final class AttemptStorage implements TaskStorage {
  private final LocalStorage storage;
  private final @Nullable ResultPass pass;
  private final Map<Integer, ShuffleVersion> read = new HashMap<>();

  /** A map task has no {@code pass}. */
  AttemptStorage(LocalStorage storage, @Nullable ResultPass pass) {
    this.storage = storage;
    this.pass = pass;
  }

  /** What the attempt has read so far, directly or through a cache. */
  synchronized List<ShuffleVersion> versions() {
    return read.isEmpty() ? List.of() : List.copyOf(read.values());
  }

  /** Fails the task before it sees a record, if that would mix two versions of a shuffle. */
  synchronized void note(ShuffleVersion version, Task task) {
    if (read.computeIfAbsent(version.shuffleId(), id -> version) != version) {
      throw task.fail(new BlockLostException("shuffle " + version.shuffleId(), null));
    }
    if (pass != null) {
      try {
        pass.check(version);
      } catch (RuntimeException e) {
        throw task.fail(e);
      }
    }
  }

  @Override
  public Iterator<Block> readShuffle(Task task, int shuffleId, int reducer) {
    MapOutputs outputs = storage.outputsOf(shuffleId);
    if (outputs == null) {
      throw task.fail(new BlockLostException("shuffle " + shuffleId, null));
    }
    return outputs.read(task, this, reducer);
  }

  @Override
  public <T> Iterator<T> cached(
      Task task, int nodeId, int partition, Caching caching, Supplier<Iterator<T>> compute) {
    return storage.cache().read(task, this, nodeId, partition, caching, compute);
  }
}
