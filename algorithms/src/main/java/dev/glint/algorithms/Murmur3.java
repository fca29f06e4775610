package dev.glint.algorithms;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The steps of 32-bit MurmurHash3. */
public final class Murmur3 {
  private Murmur3() {}

  public static int mix(int hash, int data) {
    int k = Integer.rotateLeft(data * 0xcc9e2d51, 15) * 0x1b873593;
    return Integer.rotateLeft(hash ^ k, 13) * 5 + 0xe6546b64;
  }

  public static int finish(int hash, int length) {
    int h = hash ^ length;
    h = (h ^ (h >>> 16)) * 0x85ebca6b;
    h = (h ^ (h >>> 13)) * 0xc2b2ae35;
    return h ^ (h >>> 16);
  }

  /** The hash of a number's eight bytes, the lowest first. */
  public static int ofLong(long value, int seed) {
    return finish(mix(mix(seed, (int) value), (int) (value >>> 32)), Long.BYTES);
  }

  /** The hash of bytes, with Spark's way of mixing each byte of the tail as a word of its own. */
  public static int ofBytes(byte[] bytes, int seed) {
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    int state = seed;
    while (buffer.hasRemaining()) {
      state = mix(state, buffer.remaining() >= 4 ? buffer.getInt() : buffer.get());
    }
    return finish(state, bytes.length);
  }
}
