package dev.glint.formats.parquet.encoding;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Buffer;
import dev.glint.execution.memory.Memory;
import dev.glint.formats.file.Unreadable;
import dev.glint.formats.parquet.metadata.Encoding;

/** The definition or the repetition levels of a column's current page. */
public final class Levels {
  private final int width;
  private final Buffer repacked;
  private final RunDecoder runs = new RunDecoder();

  public Levels(int greatest, Arena arena) {
    this.width = RunEncoder.width(greatest);
    this.repacked = arena.newBuffer();
  }

  /** The levels, unless the greatest is 0 and so none are stored. */
  public RunDecoder runs() {
    return runs;
  }

  /** Consumes the levels at the front of a page of version 1. */
  public void take(ByteSpan page, Encoding encoding, int count) {
    if (width == 0) {
      return;
    }
    if (encoding == Encoding.RLE) {
      take(page, page.takeInt());
    } else {
      Unreadable.unless(encoding == Encoding.BIT_PACKED, "its levels have an unknown encoding");
      repack(page.take(((long) count * width + 7) >>> 3), count);
    }
  }

  /** Consumes levels of a known length. */
  public void take(ByteSpan page, int length) {
    runs.reset(page.take(length), length, width);
  }

  /** The retired encoding packs from the most significant bit; this makes one modern run of it. */
  private void repack(long from, int count) {
    long groups = (count + 7L) >>> 3;
    long length = 5 + groups * width;
    long to = repacked.ensure(length);
    Memory.fill(to, length, (byte) 0);
    for (int i = 0; i < 5; i++) {
      Memory.putByte(to + i, (byte) ((groups << 1 | 1) >>> 7 * i & 0x7F | (i < 4 ? 0x80 : 0)));
    }
    for (long bit = 0; bit < (long) count * width; bit++) {
      int set = Memory.getByte(from + (bit >>> 3)) >>> (7 - (bit & 7)) & 1;
      long target = bit - bit % width + (width - 1 - bit % width);
      long at = to + 5 + (target >>> 3);
      Memory.putByte(at, (byte) (Memory.getByte(at) | set << (target & 7)));
    }
    runs.reset(to, length, width);
  }
}
