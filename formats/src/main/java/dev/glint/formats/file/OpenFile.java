package dev.glint.formats.file;

import dev.glint.core.fs.FileSystems;
import dev.glint.error.FileErrors;
import dev.glint.error.SqlError;
import dev.glint.jit.OutOfLine;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.NoSuchFileException;

/** A file that one thread reads by position. */
public final class OpenFile implements AutoCloseable {
  private final DataFile file;
  private final dev.glint.spi.FileSystem.RangeReader channel;

  /** Fails if the file is no longer the version that was listed. */
  public OpenFile(DataFile file) {
    this.file = file;
    file.checkUnchanged();
    try {
      this.channel = FileSystems.of(file.path()).open(file.path());
    } catch (IOException e) {
      throw failure(e);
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

  /** Fills a buffer whose position is 0, from bytes that lay in the file when it was listed. */
  @OutOfLine
  public void read(long position, ByteBuffer into) {
    try {
      while (into.hasRemaining()) {
        if (channel.read(position + into.position(), into) < 0) {
          throw FileErrors.changed(file.path());
        }
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private SqlError failure(IOException cause) {
    return cause instanceof NoSuchFileException
        ? FileErrors.vanished(file.path())
        : FileErrors.cannotRead(file.path(), cause);
  }
}
