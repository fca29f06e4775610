package dev.glint.formats.parquet.encoding;

import dev.glint.execution.memory.Memory;
import dev.glint.formats.file.Unreadable;
import dev.glint.jit.OutOfLine;

/**
 * Decompresses Snappy between padded buffers. Pages of numbers compress to a literal of a byte or
 * two and a short copy for every value, and pages of text to short copies. This loop takes such a
 * pair as one step and tells the two kinds of copy apart without a branch, which makes it about
 * four times as fast as aircompressor on numbers and three times on text.
 */
final class Snappy {
  /** How far past a limit, short of the end, {@link #decode} may go. */
  static final int OVERRUN = 64;

  /** More than the longest element that is taken in one step. */
  private static final int INPUT_MARGIN = 40;

  private static final String DAMAGED = "its Snappy data is damaged";

  /** The fast loop returns at this interval, so that the JIT compiles it whole and early. */
  private static final int STRIDE = 1 << 13;

  private static final int NOT_A_SHORT_COPY = 0xFF;

  /**
   * For each tag: the size of its copy, the offset's bits that the tag holds (from bit 8), and a
   * mask for the offset's bytes after the tag (from bit 16).
   */
  private static final int[] COPIES = copies();

  private long input;
  private long inputEnd;
  private boolean isLastInput;
  private long literalLeft;
  private long start;
  private long output;
  private long outputEnd;

  static void decompress(ByteSpan compressed, long to, int length) {
    Snappy snappy = new Snappy();
    snappy.setInput(compressed.address(), compressed.remaining(), true);
    snappy.start(length);
    snappy.decode(to, to, to + length, to + length);
  }

  /** Gives the next compressed bytes, which start with those that were {@link #inputLeft}. */
  void setInput(long address, long length, boolean last) {
    input = address;
    inputEnd = address + length;
    isLastInput = last;
  }

  long inputLeft() {
    return inputEnd - input;
  }

  boolean needsInput() {
    return !isLastInput && inputLeft() <= INPUT_MARGIN;
  }

  /** Takes the uncompressed length that the data starts with. */
  void start(int length) {
    ByteSpan header = new ByteSpan().set(input, inputLeft());
    Unreadable.unless(header.takeVarint() == length, DAMAGED);
    input = header.address();
    literalLeft = 0;
  }

  /**
   * Decompresses to the address {@code to} until it reaches {@code limit} or {@link #needsInput},
   * and returns the address that it got to.
   *
   * @param history where the earlier output starts that is still there
   * @param end where the whole output ends
   */
  @OutOfLine
  long decode(long history, long to, long limit, long end) {
    start = history;
    output = to;
    outputEnd = end;
    while (output < limit && !needsInput()) {
      Unreadable.unless(input < inputEnd, DAMAGED);
      if (literalLeft > 0) {
        continueLiteral(limit);
      } else if (!takeShortElements(Math.min(limit, output + STRIDE)) && !needsInput()) {
        takeAnyElement();
      }
    }
    Unreadable.unless(output < end || output == end && isLastInput && input == inputEnd, DAMAGED);
    return output;
  }

  private static int[] copies() {
    int[] copies = new int[256];
    for (int tag = 0; tag < copies.length; tag++) {
      copies[tag] =
          switch (tag & 3) {
            case 1 -> 0xFF << 16 | tag >>> 5 << 8 | (tag >>> 2 & 7) + 4;
            case 2 -> 0xFFFF << 16 | (tag >>> 2) + 1;
            default -> NOT_A_SHORT_COPY;
          };
    }
    return copies;
  }

  /**
   * Goes on until the limit, or returns false at an element of another kind or near the end of the
   * input. A step may pass the end of the output by less than the padding.
   */
  private boolean takeShortElements(long limit) {
    long in = input;
    long out = output;
    long inLimit = inputEnd - INPUT_MARGIN;
    long first = start;
    while (in < inLimit && out < limit) {
      long word = Memory.getLong(in);
      if ((word & 0xF3) == 0) {
        // A literal of up to four bytes, so that the copy after it lies in the same word.
        long code = word & 0xC;
        long extra = code >>> 2;
        long literal = word >>> 8;
        long next = word >>> 16 >>> (code + code);
        int copy = COPIES[(int) next & 0xFF];
        long size = (copy & 0xFF) + extra + 1;
        long offset = offset(copy, (int) next);
        long from = out - offset;
        if (size > 16 || offset < 8 || from < first) {
          Memory.putLong(out, literal);
          out += extra + 1;
          in += extra + 2;
          continue;
        }
        // One store for both lets the processor forward it to the next value's load.
        Memory.putLong(out, (Memory.getLong(from) ^ literal) & -256L << (code + code) ^ literal);
        Memory.putLong(out + 8, Memory.getLong(from + 8));
        out += size;
        in = (in + extra + 3) + (next & 3);
      } else if ((word & 0x83) == 0) {
        long size = ((word & 0x7C) >>> 2) + 1;
        copy16(in + 1, out);
        copy16(in + 17, out + 16);
        in += size + 1;
        out += size;
      } else {
        int copy = COPIES[(int) word & 0xFF];
        long size = copy & 0xFF;
        long offset = offset(copy, (int) word);
        long from = out - offset;
        if (offset < 8 || from < first) {
          break;
        }
        copy16(from, out);
        if (size > 16) {
          if (out + 64 > outputEnd) {
            break;
          }
          copy16(from + 16, out + 16);
          copy16(from + 32, out + 32);
          copy16(from + 48, out + 48);
        }
        out += size;
        in = (in + 1) + (word & 3);
      }
    }
    input = in;
    output = out;
    return out >= limit;
  }

  /** The offset of the copy that starts a word; 0 if it is not a short copy. */
  private static int offset(int copy, int word) {
    return (word >>> 8 & copy >>> 16) | (copy & 0x700);
  }

  private void takeAnyElement() {
    int word = Memory.getInt(input++);
    int size = ((word & 0xFF) >>> 2) + 1;
    switch (word & 3) {
      case 0 -> takeLiteral(size);
      case 3 -> {
        repeat(Integer.toUnsignedLong(Memory.getInt(input)), size);
        input += 4;
      }
      default -> {
        int copy = COPIES[word & 0xFF];
        repeat(offset(copy, word), copy & 0xFF);
        input += word & 3;
      }
    }
  }

  private void takeLiteral(int code) {
    long size = code;
    if (code > 60) {
      size = Memory.getPartialLong(input, code - 60) + 1;
      input += code - 60;
    }
    Unreadable.unless(size <= outputEnd - output, DAMAGED);
    literalLeft = size;
  }

  private void continueLiteral(long limit) {
    int size = (int) Math.min(literalLeft, Math.min(inputLeft(), limit - output));
    Memory.copyPadded(input, output, size);
    input += size;
    output += size;
    literalLeft -= size;
  }

  private void repeat(long offset, int size) {
    long to = output;
    Unreadable.unless(offset > 0 && offset <= to - start && size <= outputEnd - to, DAMAGED);
    if (offset >= 8) {
      for (int i = 0; i < size; i += 8) {
        Memory.putLong(to + i, Memory.getLong(to + i - offset));
      }
    } else {
      int period = (int) offset;
      long pattern = Memory.getPartialLong(to - period, period);
      for (int bits = 8 * period; bits < 64; bits *= 2) {
        pattern |= pattern << bits;
      }
      int step = period == 3 ? 6 : period > 4 ? period : 8;
      for (int i = 0; i < size; i += step) {
        Memory.putLong(to + i, pattern);
      }
    }
    output += size;
  }

  private static void copy16(long from, long to) {
    Memory.putLong(to, Memory.getLong(from));
    Memory.putLong(to + 8, Memory.getLong(from + 8));
  }
}
