package dev.glint.execution.variant;

import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.Slice;

/** The dictionary of one VARIANT's keys, read in place. Every offset is checked as it is used. */
final class VariantMetadata {
  static final int VERSION = 1;

  private long address;
  private int length;
  private int count;
  private int offsetWidth;
  private long offsets;
  private long names;

  void open(long from, int size) {
    Variant.check(size > 0, "it has no metadata");
    int header = Memory.getByte(from) & 0xFF;
    Variant.check((header & 15) == VERSION, "its version is unknown");
    address = from;
    length = size;
    offsetWidth = (header >>> 6) + 1;
    Variant.check(size > offsetWidth, "its metadata is cut short");
    long keys = Variant.unsigned(from + 1, offsetWidth);
    offsets = from + 1 + offsetWidth;
    names = offsets + (keys + 1) * offsetWidth;
    // Some writers leave out the one offset of an empty dictionary.
    Variant.check(keys == 0 || names <= from + size, "its metadata is cut short");
    count = (int) keys;
  }

  long address() {
    return address;
  }

  int length() {
    return length;
  }

  Slice key(long id, Slice into) {
    Variant.check(id < count, "a key is not in its dictionary");
    long start = Variant.unsigned(offsets + id * offsetWidth, offsetWidth);
    long end = Variant.unsigned(offsets + (id + 1) * offsetWidth, offsetWidth);
    Variant.check(
        start <= end && names + end <= address + length, "a key lies outside its metadata");
    return into.set(names + start, (int) (end - start));
  }
}
