package dev.glint.execution.vector;

import dev.glint.execution.memory.Memory;
import java.nio.charset.StandardCharsets;

/** A reusable view of a run of bytes in a {@link BytesVector}; valid as long as those are. */
public final class Slice {
  private long address;
  private int length;

  public Slice set(long address, int length) {
    this.address = address;
    this.length = length;
    return this;
  }

  public long address() {
    return address;
  }

  public int length() {
    return length;
  }

  /** The byte at an index, which is not checked. */
  public byte byteAt(int index) {
    return Memory.getByte(address + index);
  }

  public byte[] toBytes() {
    byte[] bytes = new byte[length];
    Memory.copy(address, bytes, 0, length);
    return bytes;
  }

  /** The bytes read as UTF-8. */
  @Override
  public String toString() {
    return new String(toBytes(), StandardCharsets.UTF_8);
  }
}
