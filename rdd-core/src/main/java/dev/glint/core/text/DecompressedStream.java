package dev.glint.core.text;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * A codec's stream, which tells damage from a fault of the store. The libraries report both as
 * exceptions of many kinds, but only the second is worth another attempt.
 */
final class DecompressedStream extends InputStream {
  private final Compression codec;
  private final InputStream stored;
  private final int bufferBytes;
  private @Nullable InputStream data;
  private boolean storeFailed;
  private boolean ended;

  private DecompressedStream(Compression codec, InputStream stored, int bufferBytes) {
    this.codec = codec;
    this.stored = stored;
    this.bufferBytes = bufferBytes;
  }

  static InputStream of(Compression codec, InputStream stored, int bufferBytes) {
    return new DecompressedStream(codec, stored, bufferBytes);
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    try {
      if (data == null) {
        data = open();
      }
      int count = ended ? -1 : data.read(into, offset, length);
      ended = count < 0;
      return count;
    } catch (IOException | RuntimeException e) {
      if (storeFailed) {
        throw e;
      }
      throw new DamagedDataException(codec, e);
    }
  }

  @Override
  public void close() throws IOException {
    try (stored) {
      if (data != null) {
        data.close();
      }
    }
  }

  private InputStream open() throws IOException {
    BufferedInputStream in = new BufferedInputStream(new Store(), bufferBytes);
    in.mark(1);
    boolean empty = in.read() < 0;
    in.reset();
    return empty ? in : CodecStreams.decompressing(codec, in);
  }

  /** The stored bytes, noting whether they have failed. */
  private final class Store extends InputStream {
    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      try {
        return stored.read(into, offset, length);
      } catch (IOException | RuntimeException e) {
        storeFailed = true;
        throw e;
      }
    }
  }
}
