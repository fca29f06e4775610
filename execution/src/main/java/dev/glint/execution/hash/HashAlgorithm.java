package dev.glint.execution.hash;

/** A seeded hash of the three shapes that all values come down to. */
public interface HashAlgorithm {
  long ofInt(int value, long seed);

  long ofLong(long value, long seed);

  /** The hash of bytes that lie in a buffer. */
  long ofBytes(long address, int length, long seed);

  /** The hash of at most 31 bytes. */
  long ofShortBytes(byte[] bytes, long seed);
}
