package dev.glint.core.local;

import dev.glint.core.backend.ShuffleVersion;
import dev.glint.core.lineage.Shuffle;
import dev.glint.core.serial.Block;
import dev.glint.core.storage.BlockGroup;
import dev.glint.core.storage.BlockStore;
import dev.glint.core.task.Concatenation;
import dev.glint.core.task.Task;
import java.io.IOException;
import java.util.BitSet;
import java.util.Iterator;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** What the map tasks of one shuffle have written. Safe for any thread. */
final class MapOutputs {
  private final int shuffleId;
  private final int reducers;
  private final BlockStore store;
  private final AtomicReferenceArray<@Nullable StoredOutput> outputs;
  private final long[] digests;
  private final PartitionLocks claims = new PartitionLocks();
  private final BitSet counted = new BitSet();
  private volatile ShuffleVersion version;
  private volatile @Nullable Index index;

  /**
   * The map tasks that have blocks for each reducer, which spares it asking all the others.
   *
   * @param maps those of reducer {@code r} lie from {@code starts[r]} up to {@code starts[r + 1]}
   * @param endedVersions {@link ShuffleVersion#ended} when all outputs were found intact
   */
  private record Index(int[] starts, int[] maps, long endedVersions) {}

  MapOutputs(Shuffle<?> shuffle, BlockStore store) {
    this.shuffleId = shuffle.id();
    this.reducers = shuffle.reducers();
    this.store = store;
    this.outputs = new AtomicReferenceArray<>(shuffle.input().partitionCount());
    this.digests = new long[outputs.length()];
    this.version = new ShuffleVersion(shuffleId);
  }

  /** The map tasks whose output does not exist, or no longer does. */
  BitSet missing() {
    BitSet missing = new BitSet();
    for (int map = 0; map < outputs.length(); map++) {
      missing.set(map, intact(map) == null);
    }
    return missing;
  }

  private @Nullable BlockGroup intact(int map) {
    StoredOutput output = outputs.get(map);
    return output != null && output.isIntact() ? output.group() : null;
  }

  /** Runs a map task, unless another job has just done so; answers whether it ran. */
  boolean write(Task task, AttemptStorage storage, Shuffle<?> shuffle) throws Exception {
    int map = task.partition();
    claims.claim(map, task);
    task.onCompletion(() -> claims.release(map));
    if (intact(map) != null) {
      return false;
    }
    BlockGroup group = store.newMapOutput();
    long[] digest = new long[1];
    // Added before the callbacks of the task's own code, this runs after them and sees them fail.
    task.onCompletion(
        () -> {
          if (task.failure() == null) {
            publish(shuffle, map, new StoredOutput(group, storage.versions()), digest[0]);
          } else {
            group.close();
          }
        });
    digest[0] = shuffle.runMapTask(task, group::addOrFail);
    return true;
  }

  /** The version ends before the output can be seen, so a reader of both finds out. */
  private synchronized void publish(Shuffle<?> shuffle, int map, StoredOutput output, long digest) {
    index = null;
    StoredOutput earlier = outputs.get(map);
    if (earlier != null) {
      if (!ShuffleVersion.allCurrent(earlier.inputs()) || shuffle.differs(digests[map], digest)) {
        version = version.supersede();
      }
      earlier.group().close();
    }
    digests[map] = digest;
    outputs.set(map, output);
  }

  /** True the first time that it is asked about a map task. */
  synchronized boolean countOnce(int map) {
    boolean first = !counted.get(map);
    counted.set(map);
    return first;
  }

  Iterator<Block> read(Task task, AttemptStorage storage, int reducer) {
    ShuffleVersion reading = version;
    storage.note(reading, task);
    Index known = index;
    Index sources =
        known != null && known.endedVersions() == ShuffleVersion.ended() ? known : index(task);
    if (!reading.isCurrent()) {
      throw task.fail(new BlockLostException("shuffle " + shuffleId, null));
    }
    return new Concatenation<>(
        sources.starts()[reducer],
        sources.starts()[reducer + 1],
        position -> {
          int map = sources.maps()[position];
          BlockGroup group = intact(map);
          if (group == null || !reading.isCurrent()) {
            throw task.fail(lost(map, null));
          }
          return new GroupBlocks(task, group, reducer, cause -> lost(map, cause));
        });
  }

  /** An output that was made from an ended version could have blocks for any reducer next time. */
  private synchronized Index index(Task task) {
    long endedVersions = ShuffleVersion.ended();
    Index known = index;
    if (known != null && known.endedVersions() == endedVersions) {
      return known;
    }
    int[][] reducersOf = new int[outputs.length()][];
    int[] starts = new int[reducers + 1];
    for (int map = 0; map < reducersOf.length; map++) {
      BlockGroup group = intact(map);
      if (group == null) {
        throw task.fail(lost(map, null));
      }
      reducersOf[map] = group.usedChannels();
      for (int reducer : reducersOf[map]) {
        starts[reducer]++;
      }
    }
    for (int reducer = 0; reducer < reducers; reducer++) {
      starts[reducer + 1] += starts[reducer];
    }
    int[] maps = new int[starts[reducers]];
    for (int map = reducersOf.length - 1; map >= 0; map--) {
      for (int reducer : reducersOf[map]) {
        maps[--starts[reducer]] = map;
      }
    }
    known = new Index(starts, maps, endedVersions);
    index = known;
    return known;
  }

  /** When one output is lost its neighbours often are, and finding them now saves a round each. */
  private BlockLostException lost(int map, @Nullable IOException cause) {
    for (int other = 0; cause != null && other < outputs.length(); other++) {
      BlockGroup group = intact(other);
      if (group != null) {
        group.closeIfFileIsGone();
      }
    }
    return new BlockLostException("output " + map + " of shuffle " + shuffleId, cause);
  }

  long[] sizes() {
    long[] sizes = new long[reducers];
    for (int map = 0; map < outputs.length(); map++) {
      StoredOutput output = outputs.get(map);
      if (output != null) {
        for (int reducer : output.group().usedChannels()) {
          sizes[reducer] += output.group().size(reducer);
        }
      }
    }
    return sizes;
  }

  void free() {
    index = null;
    for (int map = 0; map < outputs.length(); map++) {
      StoredOutput output = outputs.get(map);
      if (output != null) {
        output.group().close();
      }
    }
  }
}
