package dev.glint.core.fs;

import static java.util.Objects.requireNonNull;

import dev.glint.core.task.Task;
import dev.glint.spi.FileStatus;
import dev.glint.spi.FileSystem;
import dev.glint.spi.FileSystem.Range;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * A remote file in order, by way of ranges. Skipping costs nothing. The longer it is read, the
 * larger its requests get, and in a task the more of them are made ahead.
 */
public final class RangeStream extends InputStream {
  private static final int FIRST_REQUEST_BYTES = 64 << 10;
  private static final int MAX_AHEAD_BYTES = 16 << 20;

  /** What is ahead is at most this fraction of what has been read, since it may be in vain. */
  private static final int READ_PER_AHEAD = 4;

  private final FileSystem.RangeReader reader;
  private final FileStatus file;
  private final Deque<FetchedRange> blocks = new ArrayDeque<>();
  private long position;

  /** Where the stream was last skipped to. */
  private long start;

  /** Takes over a reader of the file. */
  public RangeStream(FileSystem.RangeReader reader, FileStatus file) {
    this.reader = reader;
    this.file = file;
  }

  /** The version of a file that was listed. */
  public static InputStream open(FileSystem files, FileStatus file) throws IOException {
    return new RangeStream(files.open(file), file);
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    ByteBuffer into = ByteBuffer.wrap(bytes, offset, length);
    if (length == 0) {
      return 0;
    } else if (position >= file.size()) {
      return -1;
    }
    while (!blocks.isEmpty() && !blocks.element().holds(position)) {
      blocks.remove().free();
    }
    int count = blocks.isEmpty() ? ReadAhead.read(file, position, into) : 0;
    if (count > 0) {
      start = position + count;
    } else {
      request(length);
      count = blocks.element().read(position, into);
    }
    position += count;
    return count;
  }

  private void request(int wanted) {
    long passed = position - start;
    int size =
        (int)
            Math.min(
                RequestPlan.MAX_REQUEST_BYTES,
                Math.max(passed, Math.max(wanted, FIRST_REQUEST_BYTES)));
    if (blocks.isEmpty()) {
      add(blockAt(position, size));
    }
    Task task = Task.currentOrNull();
    long ahead =
        task == null
            ? 0
            : Math.min(
                passed / READ_PER_AHEAD,
                Math.min(MAX_AHEAD_BYTES, task.memoryPool().bufferBytes()));
    for (long end = blocks.getLast().range.end();
        end < Math.min(file.size(), position + ahead);
        end = blocks.getLast().range.end()) {
      FetchedRange next = blockAt(end, size);
      if (!next.reserve(requireNonNull(task).memoryPool())) {
        return;
      }
      add(next);
    }
  }

  private FetchedRange blockAt(long from, int size) {
    return new FetchedRange(new Range(from, (int) Math.min(size, file.size() - from)));
  }

  private void add(FetchedRange block) {
    blocks.add(block);
    FetchedRange.request(reader, List.of(block));
  }

  @Override
  public long skip(long count) {
    long skipped = Math.max(0, Math.min(count, file.size() - position));
    position += skipped;
    start += skipped;
    return skipped;
  }

  @Override
  public void close() throws IOException {
    while (!blocks.isEmpty()) {
      blocks.remove().free();
    }
    reader.close();
  }
}
