package dev.glint.core.sequence;

import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Hadoop's numbers of variable length. One from -112 to 127 is a byte. For any other, the first
 * byte gives the sign and the number of bytes that follow.
 */
final class VarInts {
  private static final int POSITIVE = -112;
  private static final int NEGATIVE = -120;

  private VarInts() {}

  static int bytesAfter(byte first) {
    return first >= POSITIVE ? 0 : (first < NEGATIVE ? NEGATIVE : POSITIVE) - first;
  }

  static long read(ByteBuffer in) {
    byte first = in.get();
    if (first >= POSITIVE) {
      return first;
    }
    long magnitude = 0;
    for (int left = bytesAfter(first); left > 0; left--) {
      magnitude = magnitude << 8 | in.get() & 0xFF;
    }
    return first < NEGATIVE ? ~magnitude : magnitude;
  }

  static void write(long value, DataOutput out) throws IOException {
    if (value >= POSITIVE && value <= Byte.MAX_VALUE) {
      out.writeByte((int) value);
      return;
    }
    long magnitude = value < 0 ? ~value : value;
    int bytes = Long.BYTES - Long.numberOfLeadingZeros(magnitude) / 8;
    out.writeByte((value < 0 ? NEGATIVE : POSITIVE) - bytes);
    for (int shift = 8 * (bytes - 1); shift >= 0; shift -= 8) {
      out.writeByte((int) (magnitude >>> shift));
    }
  }
}
