package dev.glint.orc;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Buffer;
import dev.glint.execution.memory.Memory;
import dev.glint.formats.block.BlockCompression;
import dev.glint.formats.block.BlockDecompressor;
import dev.glint.formats.file.OpenFile;
import dev.glint.formats.file.Unreadable;
import dev.glint.formats.parquet.encoding.Sink;

/** One file's bytes, and what its streams share to decompress them. */
final class OrcInput {
  private static final int HEADER_BYTES = 3;
  private static final int PLAIN_STEP = 1 << 17;
  private static final int MAX_METADATA = 1 << 28;

  private final OpenFile file;
  private final BlockCompression compression;
  private final int blockSize;
  private final Arena arena;
  private final BlockDecompressor decompressor;
  private final Buffer stored;
  private long heldStart;
  private byte[] held = {};

  OrcInput(OpenFile file, BlockCompression compression, int blockSize, Arena arena) {
    this.file = file;
    this.compression = compression;
    this.blockSize = blockSize;
    this.arena = arena;
    this.decompressor = new BlockDecompressor(arena);
    this.stored = arena.newBuffer();
  }

  /** Spares a second read of some bytes. */
  void hold(long position, byte[] bytes) {
    heldStart = position;
    held = bytes;
  }

  boolean isCompressed() {
    return compression != BlockCompression.NONE;
  }

  /** Appends the data of the chunk at a position of a stream, and returns where the next starts. */
  long readChunk(long position, long end, Sink out) {
    if (!isCompressed()) {
      int length = (int) Math.min(PLAIN_STEP, end - position);
      read(position, out.extend(length), length);
      return position + length;
    }
    Unreadable.unless(end - position >= HEADER_BYTES, "a stream ends inside a chunk");
    read(position, stored.ensure(HEADER_BYTES), HEADER_BYTES);
    int header = Memory.getInt(stored.address()) & 0xFFFFFF;
    int length = header >>> 1;
    long start = position + HEADER_BYTES;
    Unreadable.unless(length <= end - start, "a stream ends inside a chunk");
    if ((header & 1) == 1) {
      read(start, out.extend(length), length);
    } else {
      read(start, stored.ensure(length), length);
      decompressor.decompress(compression, stored.address(), length, out, blockSize);
    }
    return start + length;
  }

  /** A whole stream of metadata. */
  byte[] readAll(long position, long length) {
    if (file.file().isRemote() && !holds(position, length) && length <= MAX_METADATA) {
      hold(position, file.read(position, (int) length));
    }
    try (Arena scratch = arena.child()) {
      Sink out = new Sink(scratch);
      for (long at = position; at < position + length; ) {
        at = readChunk(at, position + length, out);
        Unreadable.unless(out.length() <= MAX_METADATA, "its metadata is larger than 256 MB");
      }
      return out.toByteArray();
    }
  }

  private boolean holds(long position, long length) {
    return position >= heldStart && position + length <= heldStart + held.length;
  }

  private void read(long position, long address, int length) {
    if (holds(position, length)) {
      Memory.copy(held, (int) (position - heldStart), address, length);
    } else {
      file.read(position, address, length);
    }
  }
}
