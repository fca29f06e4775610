package dev.glint.orc;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.formats.file.Unreadable;
import dev.glint.formats.parquet.encoding.ByteSpan;
import java.util.PrimitiveIterator;

/** Decodes a stream in one of ORC's run-length encodings, whole runs at a time. */
final class OrcRuns {
  private static final int MAX_RUN_VALUES = 130 * 8;
  private static final int MAX_RUN_BYTES = 4400;
  private static final int MAX_PATCHES = 31;
  private static final int SKIP_STEP = 4096;
  private static final String DAMAGED = "a run of numbers is damaged";

  /** The widths in bits that the codes from 24 on stand for. */
  private static final int[] WIDE = {26, 28, 30, 32, 40, 48, 56, 64};

  /** How the runs are written. */
  enum Scheme {
    BITS,
    BYTES,
    INTEGERS_V1,
    INTEGERS_V2
  }

  private final OrcStream stream;
  private final Scheme scheme;
  private final boolean signed;
  private final Arena arena;
  private long[] values = {};
  private int start;
  private int end;

  OrcRuns(OrcStream stream, Scheme scheme, boolean signed, Arena arena) {
    this.stream = stream;
    this.scheme = scheme;
    this.signed = signed;
    this.arena = arena;
  }

  /** Holds what has been taken or peeked at, until the next call. */
  long[] values() {
    return values;
  }

  /** Where the next value lies in {@link #values}. */
  int start() {
    return start;
  }

  /** Decodes up to so many values without taking them, and says how many there are. */
  int peek(int count) {
    if (end - start < count) {
      System.arraycopy(values, start, values, 0, end - start);
      end -= start;
      start = 0;
      values = arena.grow(values, count + MAX_RUN_VALUES);
      while (end < count) {
        ByteSpan in = stream.fill(MAX_RUN_BYTES);
        if (in.remaining() == 0) {
          break;
        }
        end += run(in);
      }
    }
    return Math.min(count, end - start);
  }

  /** Takes values, and returns where the first lies in {@link #values}. */
  int take(int count) {
    Unreadable.unless(peek(count) == count, "its data ends too soon");
    start += count;
    return start - count;
  }

  /** Takes lengths or flags, and returns their sum. */
  long takeSum(long count) {
    long total = 0;
    for (long left = count; left > 0; left -= SKIP_STEP) {
      int step = (int) Math.min(left, SKIP_STEP);
      total += sum(take(step), step);
      Unreadable.unless(total >= 0, "a length is out of range");
    }
    return total;
  }

  /** The sum of up to so many lengths, which are not taken. */
  long peekSum(int count) {
    int there = peek(count);
    return sum(start, there);
  }

  /** The sum of lengths in {@link #values}, each of which must fit an int. */
  long sum(int from, int count) {
    long[] lengths = values;
    long total = 0;
    long bits = 0;
    for (int i = from; i < from + count; i++) {
      total += lengths[i];
      bits |= lengths[i];
    }
    Unreadable.unless(bits >>> 31 == 0, "a length is out of range");
    return total;
  }

  void skip(long count) {
    for (long left = count; left > 0; left -= SKIP_STEP) {
      take((int) Math.min(left, SKIP_STEP));
    }
  }

  void seek(PrimitiveIterator.OfLong positions) {
    stream.seek(positions);
    start = 0;
    end = 0;
    long taken = OrcStream.position(positions);
    skip(scheme == Scheme.BITS ? 8 * taken + OrcStream.position(positions) : taken);
  }

  /** Decodes one run at {@link #end}, and returns its length. */
  private int run(ByteSpan in) {
    int header = in.takeByte();
    if (scheme == Scheme.INTEGERS_V2) {
      return switch (header >>> 6) {
        case 0 -> shortRepeat(header, in);
        case 1 -> direct(header, in);
        case 2 -> patchedBase(header, in);
        default -> delta(header, in);
      };
    }
    boolean repeats = header < 0x80;
    int count = repeats ? header + 3 : 0x100 - header;
    if (repeats) {
      long step = scheme == Scheme.INTEGERS_V1 ? (byte) in.takeByte() : 0;
      sequence(literal(in), step, count);
    } else {
      for (int i = 0; i < count; i++) {
        values[end + i] = literal(in);
      }
    }
    return scheme == Scheme.BITS ? spreadBits(count) : count;
  }

  private long literal(ByteSpan in) {
    if (scheme == Scheme.BITS || scheme == Scheme.BYTES) {
      return (byte) in.takeByte();
    }
    return signed ? in.takeZigzag() : in.takeVarint();
  }

  /** Replaces bytes by their bits, from the last so that none is overwritten too soon. */
  private int spreadBits(int bytes) {
    long[] out = values;
    for (int i = bytes - 1; i >= 0; i--) {
      long bits = out[end + i];
      for (int bit = 0, at = end + 8 * i; bit < 8; bit++) {
        out[at + bit] = bits >> 7 - bit & 1;
      }
    }
    return 8 * bytes;
  }

  private void sequence(long first, long step, int count) {
    long[] out = values;
    long value = first;
    for (int i = end, stop = end + count; i < stop; i++, value += step) {
      out[i] = value;
    }
  }

  private int shortRepeat(int header, ByteSpan in) {
    long value = bigEndian(in, (header >>> 3 & 7) + 1);
    int at = end;
    // Ten is the most, and a fixed count spares a branch that is hard to predict.
    long decoded = signed ? value >>> 1 ^ -(value & 1) : value;
    for (int i = 0; i < 10; i++) {
      values[at + i] = decoded;
    }
    return (header & 7) + 3;
  }

  private int direct(int header, ByteSpan in) {
    int count = length(header, in);
    long[] out = values;
    unpack(in, width(header >>> 1 & 31), out, end, count);
    if (signed) {
      for (int i = end, stop = end + count; i < stop; i++) {
        out[i] = out[i] >>> 1 ^ -(out[i] & 1);
      }
    }
    return count;
  }

  private int patchedBase(int header, ByteSpan in) {
    int width = width(header >>> 1 & 31);
    int count = length(header, in);
    int third = in.takeByte();
    int fourth = in.takeByte();
    int baseBytes = (third >>> 5) + 1;
    int patchWidth = width(third & 31);
    int entryWidth = patchWidth + (fourth >>> 5) + 1;
    int patches = fourth & MAX_PATCHES;
    Unreadable.unless(entryWidth <= 64, DAMAGED);
    long base = bigEndian(in, baseBytes);
    long sign = 1L << 8 * baseBytes - 1;
    base = (base & sign) == 0 ? base : -(base & ~sign);

    long[] out = values;
    int stop = end + count;
    unpack(in, width, out, end, count);
    // The patches pass through the spare room after the run.
    unpack(in, storedWidth(entryWidth), out, stop, patches);
    long at = end;
    for (int i = stop; i < stop + patches; i++) {
      at += out[i] >>> patchWidth;
      Unreadable.unless(at >= end && at < stop, DAMAGED);
      out[(int) at] |= (out[i] & (1L << patchWidth) - 1) << width;
    }
    for (int i = end; i < stop; i++) {
      out[i] += base;
    }
    return count;
  }

  private int delta(int header, ByteSpan in) {
    int code = header >>> 1 & 31;
    int count = length(header, in);
    long first = literal(in);
    long step = in.takeZigzag();
    if (code == 0) {
      sequence(first, step, count);
      return count;
    }
    Unreadable.unless(count >= 2, DAMAGED);
    long[] out = values;
    long value = first + step;
    out[end] = first;
    out[end + 1] = value;
    unpack(in, width(code), out, end + 2, count - 2);
    long direction = step < 0 ? -1 : 1;
    for (int i = end + 2, stop = end + count; i < stop; i++) {
      value += direction * out[i];
      out[i] = value;
    }
    return count;
  }

  private static int length(int header, ByteSpan in) {
    return ((header & 1) << 8 | in.takeByte()) + 1;
  }

  private static int width(int code) {
    return code < 24 ? code + 1 : WIDE[code - 24];
  }

  /** The least width that has a code and holds so many bits. */
  private static int storedWidth(int bits) {
    return bits <= 24 ? bits : bits <= 32 ? bits + 1 & -2 : bits + 7 & -8;
  }

  private static long bigEndian(ByteSpan in, int bytes) {
    return Long.reverseBytes(Memory.getLong(in.take(bytes))) >>> 64 - 8 * bytes;
  }

  /**
   * Values past 32 bits are whole bytes, so each lies in the word that starts at its first byte.
   */
  private static void unpack(ByteSpan in, int width, long[] out, int at, int count) {
    long from = in.take((long) width * count + 7 >>> 3);
    int unused = 64 - width;
    for (int i = 0, bit = 0; i < count; i++, bit += width) {
      out[at + i] = Long.reverseBytes(Memory.getLong(from + (bit >>> 3))) << (bit & 7) >>> unused;
    }
  }
}
