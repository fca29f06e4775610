package dev.glint.functions.string;

import dev.glint.core.files.ByteWords;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The work of {@code translate} in one task. */
final class Translation {
  /** An entry holds a replacement's UTF-8 bytes in its low half, and their number in the high. */
  private final long[] ascii = new long[0x80];

  private final Map<Integer, Long> others = new HashMap<>();

  private final ArgumentCache<int[]> sources;
  private final ArgumentCache<int[]> targets;
  private final ValidText text;
  private boolean changed;

  Translation(Arena arena) {
    this.sources = new ArgumentCache<>(arena, this::newCharacters);
    this.targets = new ArgumentCache<>(arena, this::newCharacters);
    this.text = new ValidText(arena);
  }

  private int[] newCharacters(String characters) {
    changed = true;
    return characters.codePoints().toArray();
  }

  void apply(TextRow row) {
    int[] from = sources.of(row, 1);
    int[] to = targets.of(row, 2);
    if (changed) {
      fill(from, to);
    }
    long address = text.of(row, 0).address();
    for (int at = 0; at < text.length(); ) {
      at = translateSome(address, at, row.text());
    }
    row.text().endValue();
  }

  /** Goes in stretches, so that a long string reserves little more room than it needs. */
  private int translateSome(long address, int from, BytesVector out) {
    int end = from + Math.min(text.length() - from, 1 << 12);
    long to = out.room(4L * (end - from));
    int written = 0;
    int at = from;
    while (at < end) {
      byte first = Memory.getByte(address + at);
      long entry = first >= 0 ? ascii[first] : entryAt(address + at);
      Memory.putInt(to + written, (int) entry);
      written += (int) (entry >>> 32);
      at += Utf8.width(first);
    }
    out.wrote(written);
    return at;
  }

  private long entryAt(long address) {
    Long entry = others.isEmpty() ? null : others.get(Utf8.codePoint(address));
    return entry != null
        ? entry
        : (long) Utf8.width(Memory.getByte(address)) << 32
            | Integer.toUnsignedLong(Memory.getInt(address));
  }

  private void fill(int[] from, int[] to) {
    Arrays.setAll(ascii, character -> 1L << 32 | character);
    others.clear();
    // The first place of a character counts.
    for (int i = from.length - 1; i >= 0; i--) {
      byte[] bytes =
          (i < to.length ? Character.toString(to[i]) : "").getBytes(StandardCharsets.UTF_8);
      long entry = (long) bytes.length << 32 | ByteWords.word(Arrays.copyOf(bytes, Long.BYTES), 0);
      if (from[i] < ascii.length) {
        ascii[from[i]] = entry;
      } else {
        others.put(from[i], entry);
      }
    }
    changed = false;
  }
}
