package dev.glint.execution.simd;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Looks at the eight bytes of a word at once. */
enum ScalarDelimiters implements DelimiterLoops {
  INSTANCE;

  private static final long ONES = 0x0101010101010101L;
  private static final long LOW_BITS = 0x7F * ONES;

  /** Multiplying by it moves the high bit of each byte into the top byte. */
  private static final long GATHER = 0x0002040810204081L;

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  @Override
  public void mark(byte[] text, int words, byte separator, byte lineEnd, byte[] marks) {
    markWords(text, 0, words, separator, lineEnd, marks);
  }

  static void markWords(byte[] text, int from, int to, byte separator, byte lineEnd, byte[] marks) {
    long separators = (separator & 0xFF) * ONES;
    long lineEnds = (lineEnd & 0xFF) * ONES;
    for (int i = from; i < to; i++) {
      long word = (long) WORDS.get(text, 8 * i);
      long plain =
          atLeast(word ^ separators, 1) & atLeast(word ^ lineEnds, 1) & atLeast(word, '\r' + 1);
      marks[i] = (byte) (~(plain | LOW_BITS) * GATHER >>> 56);
    }
  }

  /** Sets the high bit of each byte that is at least a bound. */
  private static long atLeast(long word, int bound) {
    return (word & LOW_BITS) + (0x80 - bound) * ONES | word;
  }
}
