package dev.glint.formats.file;

import dev.glint.core.fs.ReadAhead;
import dev.glint.error.FileErrors;
import dev.glint.error.SqlError;
import dev.glint.execution.memory.Memory;
import dev.glint.jit.OutOfLine;
import dev.glint.spi.FileChangedException;
import dev.glint.spi.FileStatus;
import dev.glint.spi.FileSystem;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.NoSuchFileException;
import org.jspecify.annotations.Nullable;

/** A file that one thread reads by position. Of a remote one, it takes what has been read ahead. */
public final class OpenFile implements AutoCloseable {
  /** Small enough to stay in the processor's cache between the read and the copy. */
  private static final int BYTES_PER_STEP = 1 << 17;

  /** A channel fills only the JDK's buffers, so bytes reach an address by way of one of those. */
  private record ReadBuffer(ByteBuffer buffer, long address) {
    static ReadBuffer allocate() {
      ByteBuffer buffer = ByteBuffer.allocateDirect(BYTES_PER_STEP);
      return new ReadBuffer(buffer, Memory.addressOf(buffer));
    }
  }

  private static final ThreadLocal<ReadBuffer> BUFFERS =
      ThreadLocal.withInitial(ReadBuffer::allocate);

  private final DataFile file;
  private final @Nullable FileStatus remote;
  private FileSystem.@Nullable RangeReader channel;

  /** This or a read fails if the file is no longer the version that was listed. */
  public OpenFile(DataFile file) {
    this.file = file;
    this.remote = file.isRemote() ? file.status() : null;
    try {
      this.channel = remote == null ? file.open() : null;
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  public DataFile file() {
    return file;
  }

  @OutOfLine
  public byte[] read(long position, int length) {
    byte[] bytes = new byte[length];
    read(position, ByteBuffer.wrap(bytes));
    return bytes;
  }

  /** Copies bytes of the file to an address. */
  @OutOfLine
  public void read(long position, long address, int length) {
    if (remote != null) {
      // Each read of a remote file may be a request.
      Memory.copy(read(position, length), 0, address, length);
      return;
    }
    ReadBuffer staging = BUFFERS.get();
    ByteBuffer step = staging.buffer;
    for (int done = 0; done < length; done += step.limit()) {
      read(position + done, step.clear().limit(Math.min(BYTES_PER_STEP, length - done)));
      Memory.copy(staging.address, address + done, step.limit());
    }
  }

  /** Fills a buffer whose position is 0, from bytes that lay in the file when it was listed. */
  @OutOfLine
  public void read(long position, ByteBuffer into) {
    try {
      while (into.hasRemaining()) {
        if (readSome(position + into.position(), into) < 0) {
          throw FileErrors.changed(file.path());
        }
      }
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  private int readSome(long position, ByteBuffer into) throws IOException {
    int ahead = remote == null ? 0 : ReadAhead.read(remote, position, into);
    if (ahead > 0) {
      return ahead;
    } else if (channel == null) {
      channel = file.open();
    }
    return channel.read(position, into);
  }

  @Override
  public void close() {
    try {
      if (channel != null) {
        channel.close();
      }
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  /** The error for a failure to read a file. */
  public static SqlError failure(DataFile file, IOException cause) {
    return cause instanceof NoSuchFileException
        ? FileErrors.vanished(file.path())
        : cause instanceof FileChangedException || cause instanceof EOFException
            ? FileErrors.changed(file.path())
            : FileErrors.cannotRead(file.path(), cause);
  }
}
