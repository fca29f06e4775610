package dev.glint.execution.simd;

import static dev.glint.core.files.ByteWords.atLeast;

import dev.glint.core.files.ByteWords;

/** Looks at the eight bytes of a word at once. */
enum ScalarDelimiters implements DelimiterLoops {
  INSTANCE;

  /** Multiplying by it moves the high bit of each byte into the top byte. */
  private static final long GATHER = 0x0002040810204081L;

  @Override
  public void mark(byte[] text, int words, byte separator, byte lineEnd, byte[] marks) {
    markWords(text, 0, words, separator, lineEnd, marks);
  }

  static void markWords(byte[] text, int from, int to, byte separator, byte lineEnd, byte[] marks) {
    long separators = ByteWords.repeat(separator);
    long lineEnds = ByteWords.repeat(lineEnd);
    for (int i = from; i < to; i++) {
      long word = ByteWords.word(text, 8 * i);
      long plain =
          atLeast(word ^ separators, 1) & atLeast(word ^ lineEnds, 1) & atLeast(word, '\r' + 1);
      marks[i] = (byte) ((~plain & ByteWords.HIGH_BITS) * GATHER >>> 56);
    }
  }
}
