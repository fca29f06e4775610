package dev.glint.functions.hash;

import dev.glint.execution.hash.HashAlgorithm;
import dev.glint.execution.memory.Memory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The 32-bit MurmurHash3, with Spark's way of mixing each byte of the tail as a word of its own.
 */
public enum Murmur3 implements HashAlgorithm {
  INSTANCE;

  @Override
  public long ofInt(int value, long seed) {
    return finish(mix((int) seed, value), 4);
  }

  @Override
  public long ofLong(long value, long seed) {
    return finish(mix(mix((int) seed, (int) value), (int) (value >>> 32)), 8);
  }

  @Override
  public long ofBytes(long address, int length, long seed) {
    int state = (int) seed;
    int i = 0;
    for (; i + 4 <= length; i += 4) {
      state = mix(state, Memory.getInt(address + i));
    }
    for (; i < length; i++) {
      state = mix(state, Memory.getByte(address + i));
    }
    return finish(state, length);
  }

  @Override
  public long ofShortBytes(byte[] bytes, long seed) {
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    int state = (int) seed;
    while (buffer.hasRemaining()) {
      state = mix(state, buffer.remaining() >= 4 ? buffer.getInt() : buffer.get());
    }
    return finish(state, bytes.length);
  }

  private static int mix(int state, int word) {
    int scrambled = Integer.rotateLeft(word * 0xcc9e2d51, 15) * 0x1b873593;
    return Integer.rotateLeft(state ^ scrambled, 13) * 5 + 0xe6546b64;
  }

  private static int finish(int state, int length) {
    int hash = state ^ length;
    hash = (hash ^ hash >>> 16) * 0x85ebca6b;
    hash = (hash ^ hash >>> 13) * 0xc2b2ae35;
    return hash ^ hash >>> 16;
  }
}
