package dev.glint.execution.variant;

import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.Slice;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;

/** Numbers the keys of a VARIANT that is being built, and writes them as its metadata. */
final class KeyDictionary {
  private final EncodedBytes names = new EncodedBytes();
  private final EncodedBytes head = new EncodedBytes();

  /** Differs between dictionaries, so that no input can be made to collide. */
  private final long multiplier = ThreadLocalRandom.current().nextLong() | 1;

  /** Key {@code i} lies from {@code starts[i]} to {@code starts[i + 1]}. */
  private int[] starts = new int[17];

  private int[] slotOfKey = new int[16];

  /** Open addressing: a key's number plus one, or 0. */
  private int[] slots = new int[64];

  private int count;

  /** So many keys outlast {@link #clear}. */
  private int pinned;

  /** Whether {@link #head}, the metadata with its length, is that of the pinned keys alone. */
  private boolean headIsPinned;

  void clear() {
    for (int id = pinned; id < count; id++) {
      slots[slotOfKey[id]] = 0;
    }
    count = pinned;
    names.length = starts[pinned];
  }

  /** Adds a key that keeps its number, and is part of all later metadata. */
  int pin(byte[] bytes) {
    clear();
    int id = add(bytes, 0, bytes.length);
    pinned = count;
    headIsPinned = false;
    return id;
  }

  int add(byte[] bytes, int from, int length) {
    names.add(bytes, from, length);
    return internLast();
  }

  int add(Slice bytes) {
    names.add(bytes);
    return internLast();
  }

  private int internLast() {
    if (count == slotOfKey.length) {
      grow();
    }
    starts[count + 1] = names.length;
    int slot = slotOf(count);
    if (slots[slot] != 0) {
      names.length = starts[count];
    } else {
      slotOfKey[count] = slot;
      slots[slot] = ++count;
    }
    return slots[slot] - 1;
  }

  /** The slot of an equal key, or else a free one. */
  private int slotOf(int id) {
    long hash = (long) starts[id + 1] - starts[id];
    for (int at = starts[id]; at < starts[id + 1]; at += Long.BYTES) {
      hash = (hash ^ hash >>> 29 ^ names.word(at, starts[id + 1])) * multiplier;
    }
    int slot = (int) (hash >>> Long.numberOfLeadingZeros(slots.length - 1));
    while (slots[slot] != 0 && compare(slots[slot] - 1, id) != 0) {
      slot = (slot + 1) & slots.length - 1;
    }
    return slot;
  }

  private void grow() {
    starts = Arrays.copyOf(starts, 2 * count + 1);
    slotOfKey = new int[2 * count];
    slots = new int[8 * count];
    for (int id = 0; id < count; id++) {
      slotOfKey[id] = slotOf(id);
      slots[slotOfKey[id]] = id + 1;
    }
  }

  /** The order of two keys' bytes. */
  int compare(int left, int right) {
    int i = starts[left];
    int j = starts[right];
    for (; i < starts[left + 1] && j < starts[right + 1]; i += Long.BYTES, j += Long.BYTES) {
      long one = names.word(i, starts[left + 1]);
      long other = names.word(j, starts[right + 1]);
      if (one != other) {
        return Long.compareUnsigned(Long.reverseBytes(one), Long.reverseBytes(other));
      }
    }
    return (starts[left + 1] - i) - (starts[right + 1] - j);
  }

  String name(int id) {
    return new String(names.array, starts[id], starts[id + 1] - starts[id], StandardCharsets.UTF_8);
  }

  /** Starts a row with the length of the metadata, and the metadata. */
  void write(BytesVector out) {
    if (count > pinned || !headIsPinned) {
      buildHead();
      headIsPinned = count == pinned;
    }
    out.write(head.array, 0, head.length);
  }

  private void buildHead() {
    int width = EncodedBytes.widthOf(Math.max(count, names.length));
    head.length = 0;
    head.add(1 + (count + 2L) * width + names.length, Integer.BYTES);
    head.add(VariantMetadata.VERSION | (width - 1) << 6, 1);
    head.add(count, width);
    for (int id = 0; id <= count; id++) {
      head.add(starts[id], width);
    }
    head.add(names.array, 0, names.length);
  }
}
