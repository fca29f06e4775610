package dev.glint.hadoop;

import dev.glint.spi.FileSystem;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.ref.Reference;
import org.apache.hadoop.fs.FSDataOutputStream;

/** A file that is being written. */
final class HadoopOutput extends OutputStream {
  private final String path;
  private final FSDataOutputStream out;
  private final FileSystem store;

  HadoopOutput(String path, FSDataOutputStream out, FileSystem store) {
    this.path = path;
    this.out = out;
    this.store = store;
  }

  @Override
  public void write(int value) throws IOException {
    HadoopCalls.run(path, () -> out.write(value));
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    HadoopCalls.run(path, () -> out.write(bytes, offset, length));
  }

  @Override
  public void close() throws IOException {
    try {
      HadoopCalls.run(path, out::close);
    } finally {
      // Its client is closed once the store is unreachable.
      Reference.reachabilityFence(store);
    }
  }
}
