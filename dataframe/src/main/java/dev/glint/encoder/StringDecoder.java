package dev.glint.encoder;

import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Makes the strings of one column in one task. A value that was met lately gives the same string
 * again, and any other is decoded without temporary arrays.
 */
final class StringDecoder {
  private static final int MAX_BYTES = 256;
  private static final int SLOT_BITS = 10;
  private static final long HIGH_BITS = 0x8080808080808080L;

  /** A few values are not worth the arrays. */
  private static final int VALUES_BEFORE_ARRAYS = 256;

  /** The longest value that two words hold beside its length. */
  private static final int MAX_PACKED_BYTES = 15;

  /** After so many more misses than hits, the next {@link #PAUSE} values are not looked up. */
  private static final int MAX_MISSES = 4 << SLOT_BITS;

  private static final int PAUSE = 64 << SLOT_BITS;

  private byte[] bytes = {};
  private char[] chars = {};
  private long[] keys = {};
  private @Nullable String[] recent = {};
  private int values;

  /** Misses less hits; negative during a pause. */
  private int misses;

  String decode(BytesVector vector, int row) {
    int length = vector.length(row);
    if (length > MAX_BYTES || bytes.length == 0 && !allocate()) {
      return vector.getString(row);
    }
    long address = vector.address(row);
    if (length > MAX_PACKED_BYTES) {
      return decode(address, length);
    } else if (misses < 0) {
      misses++;
      return decode(address, length);
    }
    return lookUp(address, length);
  }

  private boolean allocate() {
    if (++values < VALUES_BEFORE_ARRAYS) {
      return false;
    }
    bytes = new byte[MAX_BYTES];
    chars = new char[MAX_BYTES + Long.BYTES];
    keys = new long[2 << SLOT_BITS];
    recent = new String[1 << SLOT_BITS];
    return true;
  }

  /** A value lies in its own slot or in the one beside it, so two that collide both stay. */
  private String lookUp(long address, int length) {
    long low = length < 8 ? Memory.getPartialLong(address, length) : Memory.getLong(address);
    long high = Memory.getPartialLong(address + 8, Math.max(0, length - 8)) | (long) length << 56;
    int home = (int) ((low + high * 0xd6e8feb86659fd93L) * 0x9e3779b97f4a7c15L >>> 64 - SLOT_BITS);
    int slot = keys[2 * home] == low && keys[2 * home + 1] == high ? home : home ^ 1;
    String known = recent[slot];
    if (known != null && keys[2 * slot] == low && keys[2 * slot + 1] == high) {
      misses = Math.max(0, misses - 1);
      return known;
    }
    if (++misses == MAX_MISSES) {
      misses = -PAUSE;
    }
    String text = decode(address, length);
    slot = recent[home] == null || recent[home ^ 1] != null ? home : home ^ 1;
    keys[2 * slot] = low;
    keys[2 * slot + 1] = high;
    recent[slot] = text;
    return text;
  }

  // The constructor with a high byte means exactly Latin-1, and so only copies.
  @SuppressWarnings("deprecation")
  private String decode(long address, int length) {
    long bits = Memory.getPartialLong(address + (length & -8), length & 7);
    for (int i = 0; i + 8 <= length; i += 8) {
      bits |= Memory.getLong(address + i);
    }
    if ((bits & HIGH_BITS) != 0) {
      int count = toChars(address, length);
      if (count >= 0) {
        return new String(chars, 0, count);
      }
    }
    Memory.copy(address, bytes, 0, length);
    return (bits & HIGH_BITS) == 0
        ? new String(bytes, 0, 0, length)
        : new String(bytes, 0, length, StandardCharsets.UTF_8);
  }

  /** The number of characters; -1 if one is malformed or takes four bytes, which the JDK knows. */
  private int toChars(long address, int length) {
    char[] out = chars;
    int count = 0;
    int at = 0;
    while (at < length) {
      long word = Memory.getLong(address + at);
      Memory.putChars(word, out, count);
      if ((word & HIGH_BITS) == 0) {
        at += Long.BYTES;
        count += Long.BYTES;
        continue;
      }
      int ascii = Long.numberOfTrailingZeros(word & HIGH_BITS) >>> 3;
      at += ascii;
      count += ascii;
      if (at >= length) {
        break;
      }
      int head = Memory.getInt(address + at);
      int code;
      if ((head & 0xc0e0) == 0x80c0) {
        code = (head & 0x1f) << 6 | head >>> 8 & 0x3f;
        at += 2;
        if (code < 0x80) {
          return -1;
        }
      } else if ((head & 0xc0c0f0) == 0x8080e0) {
        code = (head & 0x0f) << 12 | head >>> 2 & 0xfc0 | head >>> 16 & 0x3f;
        at += 3;
        if (code < 0x800 || Character.isSurrogate((char) code)) {
          return -1;
        }
      } else {
        return -1;
      }
      if (at > length) {
        return -1;
      }
      out[count++] = (char) code;
    }
    // The last word may have reached past the end.
    return count - (at - length);
  }
}
