package dev.glint.formats.parquet.encoding;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Buffer;
import dev.glint.execution.memory.Memory;
import dev.glint.formats.file.Unreadable;
import dev.glint.formats.parquet.metadata.Encoding;
import dev.glint.formats.parquet.metadata.ParquetField;
import dev.glint.formats.parquet.metadata.ParquetLimits;
import dev.glint.formats.parquet.metadata.PhysicalType;

/**
 * Rewrites the values of a page in the plain encoding, with a byte for each boolean, so that one
 * decoder serves every encoding but the dictionary.
 */
public final class PlainTranscoder {
  private final ParquetField.Leaf leaf;
  private final Buffer output;
  private final Buffer lengths;
  private final Buffer prefixes;
  private final Bitmap bits;

  public PlainTranscoder(ParquetField.Leaf leaf, Arena arena) {
    this.leaf = leaf;
    this.output = arena.newBuffer();
    this.lengths = arena.newBuffer();
    this.prefixes = arena.newBuffer();
    this.bits = new Bitmap(arena);
  }

  /**
   * Points {@code values} at the plain form of the values that it holds.
   *
   * @param count how many values there are
   * @param entries the page's entries, NULLs among them
   */
  public void toPlain(Encoding encoding, ByteSpan values, int count, int entries) {
    PhysicalType type = leaf.type();
    boolean integer = type == PhysicalType.INT32 || type == PhysicalType.INT64;
    if (encoding == Encoding.PLAIN) {
      if (type == PhysicalType.BOOLEAN) {
        spreadBits(values.take((count + 7) >>> 3), count, values);
      }
    } else if (encoding == Encoding.RLE && type == PhysicalType.BOOLEAN) {
      int length = values.takeInt();
      RunDecoder runs = new RunDecoder();
      runs.reset(values.take(length), length, 1);
      bits.reset(count);
      runs.readBits(count, bits);
      spreadBits(bits.address(), count, values);
    } else if (encoding == Encoding.DELTA_BINARY_PACKED && integer) {
      long start = DeltaDecoder.decode(values, leaf.width(), count, entries, output);
      values.set(start, (long) count * leaf.width());
    } else if (encoding == Encoding.DELTA_LENGTH_BYTE_ARRAY && type.isBytes()) {
      long none = prefixes.ensure(4L * count);
      Memory.fill(none, 4L * count, (byte) 0);
      join(none, DeltaDecoder.decode(values, 4, count, entries, lengths), count, values);
    } else if (encoding == Encoding.DELTA_BYTE_ARRAY && type.isBytes()) {
      long shared = DeltaDecoder.decode(values, 4, count, entries, prefixes);
      join(shared, DeltaDecoder.decode(values, 4, count, entries, lengths), count, values);
    } else if (encoding == Encoding.BYTE_STREAM_SPLIT
        && leaf.width() > 0
        && type != PhysicalType.BOOLEAN) {
      interleave(count, values);
    } else {
      throw new Unreadable("Glint does not read " + type + " values in the encoding " + encoding);
    }
  }

  private void spreadBits(long from, int count, ByteSpan values) {
    long to = output.ensure(count);
    for (int i = 0; i < count; i += 8) {
      long copies = (Memory.getByte(from + (i >>> 3)) & 0xFFL) * 0x0101010101010101L;
      long ownBits = copies & 0x8040201008040201L;
      Memory.putLong(to + i, (ownBits + 0x7F7F7F7F7F7F7F7FL) >>> 7 & 0x0101010101010101L);
    }
    values.set(to, count);
  }

  /** Builds each value from a prefix of the one before, and a suffix. */
  private void join(long prefixLengths, long suffixLengths, int count, ByteSpan values) {
    int header = leaf.width() == 0 ? 4 : 0;
    long total = checkLengths(prefixLengths, suffixLengths, count) + (long) header * count;
    long start =
        output.ensure(ParquetLimits.check(total, ParquetLimits.PAGE_BYTES, "decoded bytes"));
    long to = start;
    long previous = start;
    for (int i = 0; i < count; i++) {
      int prefix = Memory.getInt(prefixLengths + 4L * i);
      int suffix = Memory.getInt(suffixLengths + 4L * i);
      Memory.putInt(to, prefix + suffix);
      to += header;
      Memory.copyPadded(previous, to, prefix);
      Memory.copyPadded(values.take(suffix), to + prefix, suffix);
      previous = to;
      to += prefix + suffix;
    }
    values.set(start, total);
  }

  private long checkLengths(long prefixLengths, long suffixLengths, int count) {
    long total = 0;
    long length = 0;
    for (int i = 0; i < count; i++) {
      int prefix = Memory.getInt(prefixLengths + 4L * i);
      int suffix = Memory.getInt(suffixLengths + 4L * i);
      Unreadable.unless(prefix >= 0 && prefix <= length && suffix >= 0, "a length is impossible");
      length = (long) prefix + suffix;
      Unreadable.unless(leaf.width() == 0 || length == leaf.width(), "a value has a wrong length");
      total += length;
    }
    return total;
  }

  private void interleave(int count, ByteSpan values) {
    int width = leaf.width();
    long length = (long) count * width;
    Unreadable.unless(values.remaining() == length, "its byte streams have a wrong length");
    long to = output.ensure(length);
    for (int stream = 0; stream < width; stream++) {
      long from = values.take(count);
      for (int i = 0; i < count; i++) {
        Memory.putByte(to + (long) i * width + stream, Memory.getByte(from + i));
      }
    }
    values.set(to, length);
  }
}
