package dev.glint.orc;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import dev.glint.formats.file.Unreadable;
import dev.glint.formats.parquet.encoding.ByteSpan;
import dev.glint.formats.parquet.encoding.Sink;
import java.util.PrimitiveIterator;

/** The bytes of one stream, decompressed a chunk at a time and only when they are needed. */
final class OrcStream {
  private static final String TOO_SHORT = "its data ends too soon";

  private final OrcInput input;
  private final long start;
  private final long end;
  private final Sink data;
  private final ByteSpan held = new ByteSpan();

  /** Where the next chunk lies in the file. */
  private long next;

  /** Where the last chunk lay in the file, or -1, and where its bytes start in {@link #data}. */
  private long chunk = -1;

  private long chunkStart;

  /** Bytes after those that are held which have been skipped. */
  private long skipped;

  OrcStream(OrcInput input, long start, long length, Arena arena) {
    this.input = input;
    this.start = start;
    this.end = start + length;
    this.next = start;
    this.data = new Sink(arena);
    held.set(data.extend(0), 0);
  }

  /** The next position of a row index. */
  static long position(PrimitiveIterator.OfLong positions) {
    long position = positions.hasNext() ? positions.nextLong() : -1;
    Unreadable.unless(position >= 0, "its row index is damaged");
    return position;
  }

  void seek(PrimitiveIterator.OfLong positions) {
    long offset = position(positions);
    long within = input.isCompressed() ? position(positions) : 0;
    Unreadable.unless(offset <= end - start, "its row index is damaged");
    skipped = 0;
    if (start + offset == chunk) {
      held.set(data.address() + chunkStart, data.length() - chunkStart);
    } else {
      held.set(data.address(), 0);
      next = start + offset;
      chunk = -1;
    }
    skip(within);
  }

  /** The next bytes, to take from: at least {@code wanted}, unless the stream has fewer. */
  ByteSpan fill(int wanted) {
    while (held.remaining() < wanted && next < end) {
      long kept = held.remaining();
      Memory.copy(held.address(), data.address(), kept);
      data.truncate(kept);
      chunk = next;
      chunkStart = kept;
      next = input.readChunk(next, end, data);
      long dropped = Math.min(skipped, data.length());
      skipped -= dropped;
      held.set(data.address() + dropped, data.length() - dropped);
    }
    return held;
  }

  void skip(long bytes) {
    long here = Math.min(bytes, held.remaining());
    held.take(here);
    skipped += bytes - here;
    Unreadable.unless(skipped >= 0, TOO_SHORT);
    if (!input.isCompressed() && skipped > 0) {
      next += Math.min(skipped, end - next);
      skipped = 0;
      chunk = -1;
    }
  }

  void copyTo(long address, long bytes) {
    for (long done = 0; done < bytes; ) {
      int step = available(bytes - done);
      Memory.copy(held.take(step), address + done, step);
      done += step;
    }
  }

  /** Adds bytes to a vector, which grows only as they turn out to be there. */
  void copyTo(BytesVector out, long bytes) {
    out.room(0);
    for (long done = 0; done < bytes; ) {
      int step = available(bytes - done);
      Memory.copy(held.take(step), out.room(step), step);
      out.wrote(step);
      done += step;
    }
  }

  private int available(long wanted) {
    long bytes = fill(1).remaining();
    Unreadable.unless(bytes > 0, TOO_SHORT);
    return (int) Math.min(wanted, bytes);
  }
}
