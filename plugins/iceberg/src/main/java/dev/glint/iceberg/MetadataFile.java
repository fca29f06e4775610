package dev.glint.iceberg;

import static java.util.Objects.requireNonNull;

import dev.glint.core.fs.Locations;
import dev.glint.spi.FileStatus;
import dev.glint.spi.FileSystem;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import org.apache.iceberg.exceptions.NotFoundException;
import org.apache.iceberg.io.ByteBufferInputStream;
import org.apache.iceberg.io.InputFile;
import org.apache.iceberg.io.OutputFile;
import org.apache.iceberg.io.PositionOutputStream;
import org.apache.iceberg.io.SeekableInputStream;

/** A metadata file, manifest list or manifest. It is small, so it is fetched in one request. */
final class MetadataFile implements InputFile, OutputFile {
  private final IcebergFileIo io;
  private final String location;
  private final String path;
  private long length;

  /** {@code length} is -1 if it is unknown. */
  MetadataFile(IcebergFileIo io, String location, long length) {
    this.io = io;
    this.location = location;
    this.path = io.path(location);
    this.length = length;
  }

  @Override
  public String location() {
    return location;
  }

  @Override
  public boolean exists() {
    return io.status(path) != null;
  }

  @Override
  public long getLength() {
    if (length < 0) {
      FileStatus status = io.status(path);
      if (status == null) {
        throw new NotFoundException("There is no file %s", path);
      }
      length = status.size();
    }
    return length;
  }

  @Override
  public SeekableInputStream newStream() {
    byte[] bytes = io.read(path);
    length = bytes.length;
    return ByteBufferInputStream.wrap(ByteBuffer.wrap(bytes));
  }

  /** The library puts a UUID into each name, so no file is there. */
  @Override
  public PositionOutputStream create() {
    return createOrOverwrite();
  }

  @Override
  public PositionOutputStream createOrOverwrite() {
    FileSystem files = io.fileSystem(path);
    OutputStream out = new BufferedOutputStream(IcebergFileIo.unchecked(() -> files.create(path)));
    return new PositionOutputStream() {
      private long position;
      private boolean closed;

      @Override
      public long getPos() {
        return position;
      }

      @Override
      public void write(int value) throws IOException {
        out.write(value);
        position++;
      }

      @Override
      public void write(byte[] bytes, int offset, int count) throws IOException {
        out.write(bytes, offset, count);
        position += count;
      }

      @Override
      public void close() throws IOException {
        if (!closed) {
          closed = true;
          out.close();
          files.sync(requireNonNull(Locations.parent(path)));
        }
      }
    };
  }

  @Override
  public InputFile toInputFile() {
    return this;
  }

  @Override
  public String toString() {
    return location;
  }
}
