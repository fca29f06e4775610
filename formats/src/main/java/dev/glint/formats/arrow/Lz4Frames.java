package dev.glint.formats.arrow;

import dev.glint.execution.memory.Memory;
import dev.glint.formats.file.Unreadable;
import io.airlift.compress.lz4.Lz4Compressor;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * LZ4's frame format. Blocks are decoded here because Arrow's writers let a block copy from the one
 * before it, which aircompressor cannot follow.
 */
final class Lz4Frames {
  private static final int MAGIC = 0x184D2204;
  private static final int BLOCK_CHECKSUMS = 0x10;
  private static final int CONTENT_SIZE = 8;
  private static final int CONTENT_CHECKSUM = 4;
  private static final int DICTIONARY = 1;
  private static final int STORED_AS_IS = 1 << 31;
  private static final int LARGEST_BLOCK = 4 << 20;

  /** Independent blocks of up to 4 MB, and the checksum of those two bytes. */
  private static final byte[] DESCRIPTOR = {0x60, 0x70, 0x73};

  private static final String DAMAGED = "its LZ4 data is damaged";

  private final long inputEnd;
  private final long start;
  private final long outputEnd;
  private long input;
  private long output;

  private Lz4Frames(long from, int stored, long to, int length) {
    this.input = from;
    this.inputEnd = from + stored;
    this.start = to;
    this.output = to;
    this.outputEnd = to + length;
  }

  /** Fills {@code length} bytes of a padded buffer from frames in another. */
  static void decompress(long from, int stored, long to, int length) {
    Lz4Frames frames = new Lz4Frames(from, stored, to, length);
    while (frames.output < frames.outputEnd) {
      frames.frame();
    }
  }

  static byte[] compress(byte[] bytes) {
    Lz4Compressor compressor = new Lz4Compressor();
    int blocks = bytes.length / LARGEST_BLOCK + 1;
    ByteBuffer out =
        ByteBuffer.allocate(compressor.maxCompressedLength(bytes.length) + 32 * blocks);
    out.order(ByteOrder.LITTLE_ENDIAN).putInt(MAGIC).put(DESCRIPTOR);
    for (int done = 0; done < bytes.length; done += LARGEST_BLOCK) {
      int length = Math.min(LARGEST_BLOCK, bytes.length - done);
      int at = out.position() + 4;
      int stored = compressor.compress(bytes, done, length, out.array(), at, out.capacity() - at);
      if (stored < length) {
        out.putInt(stored).position(at + stored);
      } else {
        out.putInt(length | STORED_AS_IS).put(bytes, done, length);
      }
    }
    return Arrays.copyOf(out.putInt(0).array(), out.position());
  }

  private void frame() {
    Unreadable.unless(Memory.getInt(take(4)) == MAGIC, DAMAGED);
    int flags = Memory.getByte(take(2));
    Unreadable.unless((flags & DICTIONARY) == 0, DAMAGED);
    take((flags & CONTENT_SIZE) == 0 ? 1 : 9);
    for (int size = Memory.getInt(take(4)); size != 0; size = Memory.getInt(take(4))) {
      if (size < 0) {
        literal(size ^ STORED_AS_IS);
      } else {
        block(input + size);
      }
      take((flags & BLOCK_CHECKSUMS) == 0 ? 0 : 4);
    }
    take((flags & CONTENT_CHECKSUM) == 0 ? 0 : 4);
  }

  private void block(long end) {
    while (true) {
      int token = Memory.getByte(take(1)) & 0xFF;
      literal(length(token >>> 4));
      if (input >= end) {
        Unreadable.unless(input == end, DAMAGED);
        return;
      }
      int offset = Memory.getShort(take(2)) & 0xFFFF;
      long size = length(token & 15) + 4;
      long to = output;
      Unreadable.unless(offset > 0 && offset <= to - start && size <= outputEnd - to, DAMAGED);
      if (offset >= 8) {
        for (long i = 0; i < size; i += 8) {
          Memory.putLong(to + i, Memory.getLong(to + i - offset));
        }
      } else {
        for (long i = 0; i < size; i++) {
          Memory.putByte(to + i, Memory.getByte(to + i - offset));
        }
      }
      output += size;
    }
  }

  private long length(int nibble) {
    long length = nibble;
    for (int more = nibble == 15 ? 255 : 0; more == 255; length += more) {
      more = Memory.getByte(take(1)) & 0xFF;
    }
    return length;
  }

  private void literal(long size) {
    Unreadable.unless(size <= outputEnd - output, DAMAGED);
    Memory.copyPadded(take(size), output, (int) size);
    output += size;
  }

  private long take(long count) {
    Unreadable.unless(count <= inputEnd - input, DAMAGED);
    input += count;
    return input - count;
  }
}
