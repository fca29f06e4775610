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

  void clear() {
    for (int id = 0; id < count; id++) {
      slots[slotOfKey[id]] = 0;
    }
    count = 0;
    names.length = 0;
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
    long hash = 0;
    for (int i = starts[id]; i < starts[id + 1]; i++) {
      hash = (hash ^ hash >>> 29 ^ (names.array[i] & 0xFF) + 1) * multiplier;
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
    byte[] text = names.array;
    int i = starts[left];
    int j = starts[right];
    for (; i < starts[left + 1] && j < starts[right + 1]; i++, j++) {
      if (text[i] != text[j]) {
        return Byte.compareUnsigned(text[i], text[j]);
      }
    }
    return (starts[left + 1] - i) - (starts[right + 1] - j);
  }

  String name(int id) {
    return new String(names.array, starts[id], starts[id + 1] - starts[id], StandardCharsets.UTF_8);
  }

  /** Starts a row with the length of the metadata, and the metadata. */
  void write(BytesVector out) {
    int width = EncodedBytes.widthOf(Math.max(count, names.length));
    head.length = 0;
    head.add(1 + (count + 2L) * width + names.length, Integer.BYTES);
    head.add(VariantMetadata.VERSION | (width - 1) << 6, 1);
    head.add(count, width);
    for (int id = 0; id <= count; id++) {
      head.add(starts[id], width);
    }
    out.write(head.array, 0, head.length);
    out.write(names.array, 0, names.length);
  }
}
