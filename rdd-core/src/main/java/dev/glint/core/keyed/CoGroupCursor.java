package dev.glint.core.keyed;

import dev.glint.core.memory.SizeSampler;
import dev.glint.core.memory.SpillableMemory;
import dev.glint.core.serial.Block;
import dev.glint.core.task.Task;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over the keys of several inputs, with each key's values from each input. The inputs are
 * sorted by hash and merged, so any number of keys can spill, and so can the values of any one key.
 */
public final class CoGroupCursor {
  /** The values of one key, for each input. */
  private record Group(@Nullable Object key, ValueBuffer[] sides) {}

  private final Task task;
  private final EntrySorter[] sorters;
  private final SortedEntries[] inputs;
  private final boolean[] live;
  private final boolean[] required;
  private final SpillableMemory memory;
  private final SizeSampler[] sizes;

  /** The values of the first key with the current hash. Other keys go to {@link #collisions}. */
  private final ValueBuffer[] firstSides;

  private final Map<@Nullable Object, Group> collisions = new LinkedHashMap<>();
  private final Deque<Group> waiting = new ArrayDeque<>();
  private ValueBuffer[] sides;
  private @Nullable Object key;

  /**
   * @param required for each input, whether keys that it lacks may be skipped, to save decoding
   *     them; a hash collision can still let one through
   */
  public CoGroupCursor(List<Iterator<Block>> blocks, boolean[] required, Task task) {
    int count = blocks.size();
    this.task = task;
    this.required = required;
    this.sorters = new EntrySorter[count];
    this.inputs = new SortedEntries[count];
    this.live = new boolean[count];
    this.sizes = new SizeSampler[count];
    this.memory = task.newSpillableMemory();
    for (int side = 0; side < count; side++) {
      sorters[side] = new EntrySorter(KeyOrder.BY_HASH, task);
      sorters[side].addAll(blocks.get(side));
      inputs[side] = sorters[side].sorted();
      live[side] = inputs[side].next();
      sizes[side] = new SizeSampler();
    }
    firstSides = newSides(task, count);
    sides = firstSides;
    Deque<Group> unread = waiting;
    Map<@Nullable Object, Group> filling = collisions;
    ValueBuffer[] first = firstSides;
    // The callback must not capture this object, which would keep the inputs until the task ends.
    task.onCompletion(
        () -> {
          clear(first);
          unread.forEach(group -> clear(group.sides()));
          filling.values().forEach(group -> clear(group.sides()));
        });
  }

  private static ValueBuffer[] newSides(Task task, int count) {
    ValueBuffer[] buffers = new ValueBuffer[count];
    Arrays.setAll(buffers, side -> new ValueBuffer(task));
    return buffers;
  }

  private static void clear(ValueBuffer[] buffers) {
    for (ValueBuffer buffer : buffers) {
      buffer.close();
    }
  }

  /** Moves to the next key, or answers false at the end. */
  public boolean next() {
    clear(sides);
    if (sides != firstSides) {
      waiting.removeFirst();
      sides = firstSides;
    }
    if (!waiting.isEmpty()) {
      key = waiting.getFirst().key();
      sides = waiting.getFirst().sides();
      return true;
    }
    long hash = nextHash();
    if (hash < 0) {
      Arrays.stream(sorters).forEach(EntrySorter::close);
      memory.close();
      return false;
    }
    gather(hash);
    return true;
  }

  public @Nullable Object key() {
    return key;
  }

  /** The current key's values from one input, to keep. Each side can be taken once. */
  public <T> Iterable<T> values(int side) {
    return sides[side].take();
  }

  /** The current key's values from one input, valid until the next key. */
  ValueBuffer buffer(int side) {
    return sides[side];
  }

  /** Moves the inputs to the least hash that all required ones have, or answers -1 at the end. */
  private long nextHash() {
    while (true) {
      long least = Long.MAX_VALUE;
      long needed = 0;
      for (int side = 0; side < inputs.length; side++) {
        if (live[side]) {
          least = Math.min(least, inputs[side].prefix);
          needed = required[side] ? Math.max(needed, inputs[side].prefix) : needed;
        } else if (required[side]) {
          return -1;
        }
      }
      if (least >= needed) {
        return least == Long.MAX_VALUE ? -1 : least;
      }
      for (int side = 0; side < inputs.length; side++) {
        while (live[side] && inputs[side].prefix < needed) {
          live[side] = inputs[side].next();
        }
      }
    }
  }

  private void gather(long hash) {
    boolean first = true;
    long bytes = 0;
    for (int side = 0; side < inputs.length; side++) {
      SortedEntries input = inputs[side];
      for (; live[side] && input.prefix == hash; live[side] = input.next()) {
        Object entryKey = input.key();
        Object value = input.value();
        if (first) {
          key = entryKey;
          first = false;
        }
        (Objects.equals(key, entryKey) ? firstSides : colliding(entryKey))[side].add(value);
        bytes += 8 + sizes[side].sizeOf(value);
        if (!memory.tryHold(bytes)) {
          spill();
          memory.close();
          bytes = 0;
        }
      }
    }
    memory.pin();
    if (!collisions.isEmpty()) {
      waiting.addAll(collisions.values());
      collisions.clear();
    }
  }

  private ValueBuffer[] colliding(@Nullable Object other) {
    return collisions
        .computeIfAbsent(other, k -> new Group(k, newSides(task, inputs.length)))
        .sides();
  }

  private void spill() {
    Arrays.stream(firstSides).forEach(ValueBuffer::spill);
    collisions.values().forEach(group -> Arrays.stream(group.sides()).forEach(ValueBuffer::spill));
  }
}
