package dev.glint.functions.hash;

import static dev.glint.algorithms.Murmur3.finish;
import static dev.glint.algorithms.Murmur3.mix;

import dev.glint.execution.hash.HashAlgorithm;
import dev.glint.execution.memory.Memory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The 32-bit MurmurHash3, with Spark's way of mixing each byte of the tail as a word of its own.
 */
public enum Murmur3Hash implements HashAlgorithm {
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
}
