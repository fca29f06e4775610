package dev.glint.execution.type;

import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.VectorOrder;
import dev.glint.jit.OutOfLine;

/**
 * The words of values that compare as they are stored. Numbers have one or two; a string has one
 * for every seven bytes.
 */
public enum StoredValueWords implements NormalizedKeys {
  INTEGER,
  FLOAT32,
  FLOAT64,
  INT128,
  BYTES;

  static final int BYTES_PER_WORD = 7;

  @Override
  @OutOfLine
  public void extract(
      FlatVector values, int depth, long flip, int[] rows, int from, int to, long[] words) {
    if (this == BYTES) {
      BytesVector bytes = (BytesVector) values;
      for (int i = from; i < to; i++) {
        words[i] = ofBytes(bytes, rows[i], depth) ^ flip;
      }
      return;
    }
    FixedVector fixed = (FixedVector) values;
    switch (this) {
      case FLOAT64 -> {
        for (int i = from; i < to; i++) {
          words[i] = VectorOrder.orderedBits(fixed.getDouble(rows[i])) ^ flip;
        }
      }
      case FLOAT32 -> {
        for (int i = from; i < to; i++) {
          words[i] = VectorOrder.orderedBits(fixed.getFloat(rows[i])) ^ flip;
        }
      }
      case INT128 -> {
        for (int i = from; i < to; i++) {
          words[i] =
              (depth == 0
                      ? clamp(fixed, rows[i])
                      : depth == 1
                          ? fixed.getHigh(rows[i])
                          : fixed.getLow(rows[i]) ^ Long.MIN_VALUE)
                  ^ flip;
        }
      }
      default -> {
        for (int i = from; i < to; i++) {
          words[i] = fixed.getInteger(rows[i]) ^ flip;
        }
      }
    }
  }

  @Override
  public boolean continues(int depth, long word) {
    if (this == BYTES) {
      return (word & 0xFF) > BYTES_PER_WORD;
    }
    return this == INT128
        && (depth == 1 || (depth == 0 && (word == Long.MIN_VALUE || word == Long.MAX_VALUE)));
  }

  @Override
  public boolean isOneWord() {
    return this != BYTES && this != INT128;
  }

  /** Nearly every wide decimal fits a long, which then settles its place. */
  private static long clamp(FixedVector values, int row) {
    long low = values.getLow(row);
    long high = values.getHigh(row);
    return high == low >> 63 ? low : high < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
  }

  /** Seven bytes, then how many of them the string has; eight says that it goes on. */
  private static long ofBytes(BytesVector values, int row, int depth) {
    int left = values.length(row) - depth * BYTES_PER_WORD;
    long bytes =
        Memory.getPartialLong(
            values.address(row) + (long) depth * BYTES_PER_WORD, Math.min(left, BYTES_PER_WORD));
    return word(bytes, left);
  }

  /** The word for up to seven bytes, the first lowest, of a string that has so many left. */
  static long word(long bytes, int left) {
    return (Long.reverseBytes(bytes) | Math.min(left, BYTES_PER_WORD + 1)) ^ Long.MIN_VALUE;
  }
}
