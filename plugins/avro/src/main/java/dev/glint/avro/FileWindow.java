package dev.glint.avro;

import dev.glint.execution.memory.Buffer;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.Slice;
import dev.glint.formats.file.OpenFile;
import dev.glint.formats.file.Unreadable;
import dev.glint.formats.parquet.encoding.ByteSpan;

/** Reads a file in order, many bytes at a time. */
final class FileWindow {
  private static final int MAX_NUMBER_BYTES = 10;

  private final OpenFile file;
  private final Buffer buffer;
  private final int readAhead;
  private final ByteSpan held = new ByteSpan();

  /** The position in the file of the end of {@link #held}. */
  private long heldEnd;

  private long wantedEnd = Long.MAX_VALUE;

  FileWindow(OpenFile file, Buffer buffer, int readAhead) {
    this.file = file;
    this.buffer = buffer;
    this.readAhead = readAhead;
  }

  long position() {
    return heldEnd - held.remaining();
  }

  long remaining() {
    return file.file().size() - position();
  }

  /** Moves to a position. From {@code end} on, no more is read than is taken. */
  void seek(long position, long end) {
    held.set(buffer.address(), 0);
    heldEnd = position;
    wantedEnd = end;
  }

  /** Where the next bytes lie in memory, until the next call. */
  long peek(long length) {
    Unreadable.unless(
        length >= 0 && length <= Math.min(remaining(), AvroBlocks.MAX_BYTES),
        "the file ends too soon, or a length is damaged");
    long kept = held.remaining();
    if (length > kept) {
      long ahead = Math.min(readAhead, Math.min(wantedEnd, file.file().size()) - heldEnd);
      int more = (int) Math.max(length - kept, ahead);
      Memory.copy(held.address(), buffer.address(), kept);
      long start = buffer.ensure(kept + more);
      file.read(heldEnd, start + kept, more);
      heldEnd += more;
      held.set(start, kept + more);
    }
    return held.address();
  }

  /** Like {@link #peek}, and moves past them. */
  long take(long length) {
    peek(length);
    return held.take(length);
  }

  byte[] takeBytes(long length) {
    return new Slice().set(take(length), (int) length).toBytes();
  }

  long takeNumber() {
    peek(Math.min(MAX_NUMBER_BYTES, remaining()));
    return held.takeZigzag();
  }
}
