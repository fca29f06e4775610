package dev.glint.formats.arrow;

import dev.glint.core.disk.SpillFile;
import dev.glint.core.disk.TempFolder;
import dev.glint.execution.scan.Source;
import dev.glint.formats.file.DataFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.WritableByteChannel;
import java.util.Arrays;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Takes in an Arrow IPC stream, and keeps its bytes as they are for scans to read: on the heap
 * while they are few, and else in a temporary file. A stream can be read only once, but a query may
 * scan its table several times, and may be run again.
 */
public final class ArrowSpool implements WritableByteChannel {
  private static final int MAX_HEAP_BYTES = 1 << 20;

  /** Smaller pieces are gathered before they go to the file. */
  private static final int MIN_DIRECT_WRITE = 16 << 10;

  private final TempFolder folder;
  private ByteBuffer gathered = ByteBuffer.allocate(1024);
  private @Nullable SpillFile file;
  private @Nullable WritableByteChannel disk;
  private @Nullable IOException failure;
  private boolean open = true;

  public ArrowSpool(TempFolder folder) {
    this.folder = folder;
  }

  @Override
  public synchronized int write(ByteBuffer bytes) throws IOException {
    if (!open) {
      throw new ClosedChannelException();
    }
    int length = bytes.remaining();
    if (length > MAX_HEAP_BYTES - gathered.position()
        || disk != null && length >= MIN_DIRECT_WRITE) {
      writeThrough(bytes);
      return length;
    } else if (length > gathered.remaining()) {
      int capacity = Math.min(MAX_HEAP_BYTES, 2 * (gathered.position() + length));
      gathered = ByteBuffer.allocate(capacity).put(gathered.flip());
    }
    gathered.put(bytes);
    return length;
  }

  private void writeThrough(ByteBuffer bytes) throws IOException {
    try {
      if (disk == null) {
        file = folder.newFile();
        disk = file.openChannel();
      }
      disk.write(gathered.flip());
      gathered.clear();
      disk.write(bytes);
    } catch (IOException e) {
      failure = e;
      throw e;
    } catch (UncheckedIOException e) {
      failure = e.getCause();
      throw e;
    }
  }

  @Override
  public synchronized boolean isOpen() {
    return open;
  }

  /** Ends the writing, and keeps what has been written. */
  @Override
  public synchronized void close() {
    open = false;
  }

  /**
   * The stream as a table. It fails if any write has, even one whose failure the writer ignored.
   *
   * @param whenUnreachable is given an object that all scans of the table hold, and what to run
   *     once nothing does
   */
  public synchronized Source finish(BiConsumer<Object, Runnable> whenUnreachable)
      throws IOException {
    close();
    if (failure != null) {
      throw failure;
    } else if (file == null || disk == null) {
      return new ReceivedStream(
          new ArrowInput.InMemory(Arrays.copyOf(gathered.array(), gathered.position())));
    }
    disk.write(gathered.flip());
    disk.close();
    ArrowInput.Spilled input = new ArrowInput.Spilled(DataFile.of(file.path()));
    whenUnreachable.accept(input, file::close);
    return new ReceivedStream(input);
  }

  /** Deletes what has been written. */
  public synchronized void discard() {
    close();
    if (file != null) {
      file.close();
    }
  }
}
