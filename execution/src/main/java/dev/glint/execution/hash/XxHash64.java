package dev.glint.execution.hash;

import dev.glint.execution.memory.Memory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The 64-bit xxHash. */
public enum XxHash64 implements HashAlgorithm {
  INSTANCE;

  private static final long PRIME_1 = 0x9E3779B185EBCA87L;
  private static final long PRIME_2 = 0xC2B2AE3D27D4EB4FL;
  private static final long PRIME_3 = 0x165667B19E3779F9L;
  private static final long PRIME_4 = 0x85EBCA77C2B2AE63L;
  private static final long PRIME_5 = 0x27D4EB2F165667C5L;

  @Override
  public long ofInt(int value, long seed) {
    return finish(mixInt(seed + PRIME_5 + 4, value));
  }

  @Override
  public long ofLong(long value, long seed) {
    return finish(mixLong(seed + PRIME_5 + 8, value));
  }

  @Override
  public long ofBytes(long address, int length, long seed) {
    int i = length & -32;
    long state = (i == 0 ? seed + PRIME_5 : ofStripes(address, i, seed)) + length;
    for (; i + 8 <= length; i += 8) {
      state = mixLong(state, Memory.getLong(address + i));
    }
    if (i + 4 <= length) {
      state = mixInt(state, Memory.getInt(address + i));
      i += 4;
    }
    for (; i < length; i++) {
      state = mixByte(state, Memory.getByte(address + i));
    }
    return finish(state);
  }

  @Override
  public long ofShortBytes(byte[] bytes, long seed) {
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    long state = seed + PRIME_5 + bytes.length;
    while (buffer.hasRemaining()) {
      int left = buffer.remaining();
      state =
          left >= 8
              ? mixLong(state, buffer.getLong())
              : left >= 4 ? mixInt(state, buffer.getInt()) : mixByte(state, buffer.get());
    }
    return finish(state);
  }

  private static long ofStripes(long address, int length, long seed) {
    long a = seed + PRIME_1 + PRIME_2;
    long b = seed + PRIME_2;
    long c = seed;
    long d = seed - PRIME_1;
    for (long at = address; at < address + length; at += 32) {
      a = round(a, Memory.getLong(at));
      b = round(b, Memory.getLong(at + 8));
      c = round(c, Memory.getLong(at + 16));
      d = round(d, Memory.getLong(at + 24));
    }
    long state =
        Long.rotateLeft(a, 1)
            + Long.rotateLeft(b, 7)
            + Long.rotateLeft(c, 12)
            + Long.rotateLeft(d, 18);
    return merge(merge(merge(merge(state, a), b), c), d);
  }

  private static long round(long lane, long word) {
    return Long.rotateLeft(lane + word * PRIME_2, 31) * PRIME_1;
  }

  private static long merge(long state, long lane) {
    return (state ^ round(0, lane)) * PRIME_1 + PRIME_4;
  }

  private static long mixLong(long state, long word) {
    return Long.rotateLeft(state ^ round(0, word), 27) * PRIME_1 + PRIME_4;
  }

  private static long mixInt(long state, int word) {
    return Long.rotateLeft(state ^ Integer.toUnsignedLong(word) * PRIME_1, 23) * PRIME_2 + PRIME_3;
  }

  private static long mixByte(long state, byte value) {
    return Long.rotateLeft(state ^ (value & 0xFF) * PRIME_5, 11) * PRIME_1;
  }

  private static long finish(long state) {
    long hash = (state ^ state >>> 33) * PRIME_2;
    hash = (hash ^ hash >>> 29) * PRIME_3;
    return hash ^ hash >>> 32;
  }
}
