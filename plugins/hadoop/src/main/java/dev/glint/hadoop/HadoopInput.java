package dev.glint.hadoop;

import dev.glint.spi.FileSystem;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import org.apache.hadoop.fs.FSDataInputStream;

/** An open file, read in order or by position. */
final class HadoopInput extends InputStream implements FileSystem.RangeReader {
  private static final int MAX_COPY = 8 << 20;

  private final String path;
  private final FSDataInputStream in;
  private final FileSystem store;

  HadoopInput(String path, FSDataInputStream in, FileSystem store) {
    this.path = path;
    this.in = in;
    this.store = store;
  }

  @Override
  public int read() throws IOException {
    return HadoopCalls.call(path, in::read);
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    return length == 0 ? 0 : HadoopCalls.call(path, () -> in.read(into, offset, length));
  }

  @Override
  public long skip(long count) throws IOException {
    return HadoopCalls.call(path, () -> in.skip(count));
  }

  @Override
  public int read(long position, ByteBuffer into) throws IOException {
    byte[] bytes = into.hasArray() ? into.array() : new byte[Math.min(into.remaining(), MAX_COPY)];
    int offset = into.hasArray() ? into.arrayOffset() + into.position() : 0;
    int count =
        HadoopCalls.call(
            path, () -> in.read(position, bytes, offset, Math.min(into.remaining(), bytes.length)));
    if (count > 0 && into.hasArray()) {
      into.position(into.position() + count);
    } else if (count > 0) {
      into.put(bytes, 0, count);
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    try {
      HadoopCalls.run(path, in::close);
    } finally {
      // Its client is closed once the store is unreachable.
      Reference.reachabilityFence(store);
    }
  }
}
