package dev.glint.rdd.sketch;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;

/** The parts that the byte forms of sketches share. All numbers are big-endian. */
final class SketchBytes {
  private static final int FIRST_WORDS = 1024;

  private SketchBytes() {}

  static int readCount(DataInputStream in, String what) throws IOException {
    int count = in.readInt();
    if (count <= 0) {
      throw new IOException(
          "These bytes are not a sketch: they give it " + count + " " + what + ".");
    }
    return count;
  }

  /** The array grows as words arrive, so that a damaged count cannot exhaust the heap. */
  static long[] readWords(DataInputStream in, int count) throws IOException {
    long[] words = new long[Math.min(count, FIRST_WORDS)];
    for (int i = 0; i < count; i++) {
      if (i == words.length) {
        words = Arrays.copyOf(words, (int) Math.min(count, 2L * i));
      }
      words[i] = in.readLong();
    }
    return words;
  }

  static void writeWords(DataOutputStream out, long[] words) throws IOException {
    for (long word : words) {
      out.writeLong(word);
    }
  }

  static IOException noByteForm() {
    return new IOException("A sketch that Glint 0.1 serialized has no byte form. Build it again.");
  }
}
