package dev.glint.functions.string;

import static dev.glint.sql.types.DataTypes.BinaryType;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.error.TextErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.Vector;
import dev.glint.jit.OutOfLine;
import java.util.Arrays;

/**
 * A compiled LIKE pattern: the segments between its percent signs. A segment matches a fixed number
 * of characters, so the leftmost match of each is as good as any, and nothing backtracks.
 */
final class LikePattern {
  /** Stands for {@code _} in a segment; valid UTF-8 never holds this byte. */
  private static final byte ANY_CHARACTER = (byte) 0xFF;

  private final BytesVector storage;
  private Segment[] segments = {};

  /**
   * @param characters how many characters it matches
   * @param plain whether it is free of {@code _}
   */
  private record Segment(long address, int length, int characters, boolean plain) {}

  LikePattern(Arena arena) {
    this.storage = new BytesVector(BinaryType, arena);
  }

  /** Takes another pattern. */
  void compile(String pattern, int escape) {
    storage.reset();
    for (int i = 0; i < pattern.length(); ) {
      int character = pattern.codePointAt(i);
      i += Character.charCount(character);
      if (character == escape) {
        if (i == pattern.length()) {
          throw TextErrors.escapeAtEnd(pattern);
        }
        int escaped = pattern.codePointAt(i);
        i += Character.charCount(escaped);
        if (escaped != '_' && escaped != '%' && escaped != escape) {
          throw TextErrors.escapeInMiddle(pattern, Character.toString(escaped));
        }
        write(escaped);
      } else if (character == '%') {
        storage.endValue();
      } else if (character == '_') {
        storage.write(ANY_CHARACTER);
      } else {
        write(character);
      }
    }
    storage.endValue();
    segments = new Segment[storage.size()];
    Arrays.setAll(segments, this::segment);
  }

  private void write(int character) {
    byte[] bytes = Character.toString(character).getBytes(UTF_8);
    storage.write(bytes, 0, bytes.length);
  }

  private Segment segment(int index) {
    long address = storage.address(index);
    int length = storage.length(index);
    boolean plain = true;
    for (int i = 0; i < length; i++) {
      plain &= Memory.getByte(address + i) != ANY_CHARACTER;
    }
    return new Segment(address, length, Utf8.count(address, length), plain);
  }

  /** Lists, ascending, the rows that match, and returns their number. NULLs count as empty. */
  int select(Vector values, int size, int[] rows) {
    if (values instanceof BytesVector flat
        && segments.length > 2
        && segments[0].length == 0
        && segments[1].plain
        && segments[1].length > 0) {
      return selectByScan(flat, size, rows);
    }
    BytesVector base = (BytesVector) values.base();
    int count = 0;
    for (int row = 0; row < size; row++) {
      int index = values == base ? row : values.index(row);
      rows[count] = row;
      count += matches(base.address(index), base.length(index)) ? 1 : 0;
    }
    return count;
  }

  /** Searches the bytes of all rows at once for the first segment, and tests only where it is. */
  private int selectByScan(BytesVector values, int size, int[] rows) {
    long data = values.dataAddress();
    long ends = values.offsetsAddress() + 4;
    int total = Memory.getInt(ends + 4L * (size - 1));
    Segment first = segments[1];
    int count = 0;
    int row = 0;
    for (int from = 0; ; ) {
      int at = Utf8.find(data, total, from, first.address, first.length);
      if (at < 0) {
        return count;
      }
      while (Memory.getInt(ends + 4L * row) <= at) {
        row++;
      }
      from = Memory.getInt(ends + 4L * row);
      int after = at + first.length;
      if (after <= from && matchesFrom(2, data + after, from - after, 0)) {
        rows[count++] = row;
      }
    }
  }

  boolean matches(long address, int length) {
    int after = matchAt(segments[0], address, length, 0);
    return after >= 0
        && (segments.length == 1 ? after == length : matchesFrom(1, address, length, after));
  }

  /** Matches the segments from {@code first} on, before which any text may come. */
  private boolean matchesFrom(int first, long address, int length, int offset) {
    int at = offset;
    for (int i = first; i < segments.length - 1 && at >= 0; i++) {
      at = search(segments[i], address, length, at);
    }
    if (at < 0) {
      return false;
    }
    Segment last = segments[segments.length - 1];
    int start = length - last.length;
    if (!last.plain) {
      start = length;
      for (int i = 0; i < last.characters && start > 0; i++) {
        start = Utf8.previous(address, start);
      }
    }
    return start >= at && matchAt(last, address, length, start) == length;
  }

  /** The offset after the leftmost match from {@code from} on, or -1. */
  @OutOfLine
  private static int search(Segment segment, long address, int length, int from) {
    if (segment.plain) {
      int at = Utf8.find(address, length, from, segment.address, segment.length);
      return at < 0 ? -1 : at + segment.length;
    }
    for (int at = from; at < length; at = Utf8.next(address, length, at)) {
      Utf8.checkBeforeComparing(segment.length);
      int after = matchAt(segment, address, length, at);
      if (after >= 0) {
        return after;
      }
    }
    return -1;
  }

  /** The offset after a match at exactly {@code from}, or -1. */
  private static int matchAt(Segment segment, long address, int length, int from) {
    if (segment.plain) {
      return segment.length <= length - from
              && Memory.equal(address + from, segment.address, segment.length)
          ? from + segment.length
          : -1;
    }
    int at = from;
    for (int i = 0; i < segment.length; i++) {
      byte wanted = Memory.getByte(segment.address + i);
      if (at == length || (wanted != ANY_CHARACTER && wanted != Memory.getByte(address + at))) {
        return -1;
      }
      at = wanted == ANY_CHARACTER ? Utf8.next(address, length, at) : at + 1;
    }
    return at;
  }
}
