package dev.glint.core.disk;

import java.io.Closeable;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * A temporary file of checksummed frames. It has one writer at a time, which appends, and any
 * number of readers. Closing it closes their streams and deletes it.
 */
public final class SpillFile implements AutoCloseable {
  private final Path path;
  private final Consumer<SpillFile> whenClosed;
  private final Set<Closeable> streams = ConcurrentHashMap.newKeySet();
  private volatile long size;
  private boolean closed;

  SpillFile(Path path, Consumer<SpillFile> whenClosed) {
    this.path = path;
    this.whenClosed = whenClosed;
  }

  /** Where the file is, for an owner that writes its own layout there instead of frames. */
  public String path() {
    return path.toString();
  }

  /** The bytes on disk, up to the writer's last flush: a place where a reader can start. */
  public long size() {
    return size;
  }

  /** Whether the file still exists at its full length. Its contents are checked when read. */
  public boolean isWhole() {
    return path.toFile().length() >= size;
  }

  /** A buffered stream that appends to the file. */
  public synchronized OutputStream openOutput() {
    try {
      checkOpen();
      // Streams, unlike channels, survive an interrupt of the thread that uses them.
      OutputStream file = new FileOutputStream(path.toFile(), true);
      streams.add(file);
      return new FrameOutput(file, size) {
        @Override
        void writeFrame() throws IOException {
          try {
            super.writeFrame();
          } catch (IOException e) {
            throw TempFolder.cannotWrite(path, e);
          }
          size = position();
        }

        @Override
        public void close() throws IOException {
          streams.remove(file);
          super.close();
        }
      };
    } catch (IOException e) {
      throw new UncheckedIOException(TempFolder.cannotWrite(path, e));
    }
  }

  /**
   * A channel that appends all that it is given, without frames, for an owner of its own layout.
   */
  public synchronized WritableByteChannel openChannel() throws IOException {
    checkOpen();
    FileChannel file = FileChannel.open(path, StandardOpenOption.APPEND);
    streams.add(file);
    return new WritableByteChannel() {
      @Override
      public int write(ByteBuffer bytes) throws IOException {
        int length = bytes.remaining();
        try {
          while (bytes.hasRemaining()) {
            file.write(bytes);
          }
        } catch (IOException e) {
          throw TempFolder.cannotWrite(path, e);
        }
        return length;
      }

      @Override
      public boolean isOpen() {
        return file.isOpen();
      }

      @Override
      public void close() throws IOException {
        streams.remove(file);
        file.close();
      }
    };
  }

  /** A buffered stream of all that was written. It throws on any damage to the file. */
  public InputStream openInput() {
    return openInput(0);
  }

  /** A stream from {@code position}, which is an earlier {@link #size}. */
  public synchronized InputStream openInput(long position) {
    try {
      checkOpen();
      InputStream file = new FileInputStream(path.toFile());
      streams.add(file);
      file.skipNBytes(position);
      return new FrameInput(file, path.toString(), position, size) {
        @Override
        public void close() throws IOException {
          streams.remove(file);
          super.close();
        }
      };
    } catch (IOException e) {
      // Unlike a missing input, this file is written anew by another attempt.
      throw new UncheckedIOException(
          "Cannot read the temporary file " + path, new IOException(e.getMessage()));
    }
  }

  private void checkOpen() throws IOException {
    if (closed) {
      throw new NoSuchFileException(path.toString());
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    for (Closeable stream : streams) {
      try {
        stream.close();
      } catch (IOException ignored) {
        // What the stream held is about to be deleted.
      }
    }
    streams.clear();
    path.toFile().delete();
    whenClosed.accept(this);
  }
}
