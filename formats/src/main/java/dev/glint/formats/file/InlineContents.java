package dev.glint.formats.file;

import dev.glint.spi.FileSystem;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** All of a small file that is in no file system, but travels with what names it. */
public final class InlineContents implements FileSystem.RangeReader, Serializable {
  private static final long serialVersionUID = 1;

  private final byte[] bytes;
  private final long modified;

  /** The array is kept; {@code modified} is in nanoseconds since 1970. */
  public InlineContents(byte[] bytes, long modified) {
    this.bytes = bytes;
    this.modified = modified;
  }

  public int size() {
    return bytes.length;
  }

  public long modified() {
    return modified;
  }

  public String base64() {
    return Base64.getEncoder().encodeToString(bytes);
  }

  public void writeTo(OutputStream out) throws IOException {
    out.write(bytes);
  }

  /** Makes the file, unless it is there. */
  public void store(FileSystem files, String path) throws IOException {
    if (files.status(path) == null) {
      files.createIfAbsent(path, bytes);
    }
  }

  @Override
  public int read(long position, ByteBuffer into) {
    if (position >= bytes.length) {
      return -1;
    }
    int length = Math.min(into.remaining(), bytes.length - (int) position);
    into.put(bytes, (int) position, length);
    return length;
  }

  @Override
  public void close() {}

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof InlineContents that
        && modified == that.modified
        && Arrays.equals(bytes, that.bytes);
  }

  @Override
  public int hashCode() {
    return Long.hashCode(modified);
  }
}
