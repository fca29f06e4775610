package dev.glint.functions.hash;

import static dev.glint.algorithms.Murmur3.finish;
import static dev.glint.algorithms.Murmur3.mix;

import dev.glint.algorithms.Murmur3;
import dev.glint.execution.hash.HashAlgorithm;
import dev.glint.execution.memory.Memory;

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
    return Murmur3.ofLong(value, (int) seed);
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
    return Murmur3.ofBytes(bytes, (int) seed);
  }
}
