package dev.glint.avro;

import dev.glint.error.SqlError;
import dev.glint.execution.memory.Buffer;
import dev.glint.execution.memory.Memory;
import dev.glint.formats.block.BlockDecompressor;
import dev.glint.formats.file.OpenFile;
import dev.glint.formats.file.Unreadable;
import dev.glint.formats.parquet.encoding.ByteSpan;
import dev.glint.formats.parquet.encoding.PageChecksum;
import dev.glint.formats.parquet.encoding.Sink;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The blocks of one file. A range of bytes owns those that start in it. */
final class AvroBlocks implements AutoCloseable {
  static final int MAX_BYTES = 1 << 30;

  private static final int READ_AHEAD = 1 << 20;
  private static final int SEARCH_STEP = 1 << 16;
  private static final int CHECKSUM_BYTES = 4;

  private final OpenFile file;
  private final AvroHeader header;
  private final FileWindow in;
  private final long syncLow;
  private final long syncHigh;
  private long end;
  private long blockStart;
  private long rows;
  private long address;
  private int length;

  /** Owns the file from now on. */
  AvroBlocks(OpenFile file, AvroHeader header, Buffer buffer) {
    this.file = file;
    this.header = header;
    this.in = new FileWindow(file, buffer, READ_AHEAD);
    ByteBuffer sync = ByteBuffer.wrap(header.sync()).order(ByteOrder.LITTLE_ENDIAN);
    this.syncLow = sync.getLong();
    this.syncHigh = sync.getLong();
  }

  /** Starts on the blocks of a range. */
  void seek(long start, long rangeEnd) {
    end = rangeEnd;
    blockStart = Math.max(start, header.end());
    in.seek(blockStart - AvroHeader.SYNC_BYTES, end);
    while (in.position() + AvroHeader.SYNC_BYTES < end) {
      long places = Math.min(SEARCH_STEP, end - in.position() - AvroHeader.SYNC_BYTES);
      long from = in.peek(places + AvroHeader.SYNC_BYTES);
      for (int i = 0; i < places; i++) {
        if (isSync(from + i)) {
          in.take(i + AvroHeader.SYNC_BYTES);
          return;
        }
      }
      in.take(places);
    }
    end = 0;
  }

  /** Moves to the next block, and says whether there is one. */
  boolean next() {
    if (in.position() >= end) {
      return false;
    }
    blockStart = in.position();
    rows = in.takeNumber();
    long stored = in.takeNumber();
    Unreadable.unless(rows >= 0 && stored >= 0 && stored < MAX_BYTES, "its counts are damaged");
    length = (int) stored;
    address = in.take(stored + AvroHeader.SYNC_BYTES);
    Unreadable.unless(isSync(address + length), "it does not end with the file's marker");
    return true;
  }

  long rows() {
    return rows;
  }

  /** Points {@code into} at the block's records, which may then lie in {@code spare}. */
  void decompress(BlockDecompressor decompressor, Sink spare, ByteSpan into) {
    if (header.codec() == AvroCodec.UNCOMPRESSED) {
      into.set(address, length);
      return;
    }
    boolean checked = header.codec() == AvroCodec.SNAPPY;
    int stored = checked ? length - CHECKSUM_BYTES : length;
    Unreadable.unless(stored >= 0, "its checksum is missing");
    spare.truncate(0);
    decompressor.decompress(header.codec().compression, address, stored, spare, MAX_BYTES);
    Unreadable.unless(
        !checked
            || Integer.reverseBytes(Memory.getInt(address + stored))
                == (int) PageChecksum.of(spare.address(), (int) spare.length()),
        "its checksum is wrong");
    into.set(spare.address(), spare.length());
  }

  /** The error for a fault in the present block. */
  SqlError failure(Unreadable fault) {
    return fault.in(file.file(), "the block at byte " + blockStart);
  }

  private boolean isSync(long at) {
    return Memory.getLong(at) == syncLow && Memory.getLong(at + 8) == syncHigh;
  }

  @Override
  public void close() {
    file.close();
  }
}
