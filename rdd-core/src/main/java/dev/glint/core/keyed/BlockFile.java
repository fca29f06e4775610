package dev.glint.core.keyed;

import dev.glint.core.disk.SpillFile;
import dev.glint.core.serial.Block;
import dev.glint.core.serial.SerializationContext;
import dev.glint.core.task.Lookahead;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;

/** A spill file of blocks, which can be appended to and read any number of times. */
final class BlockFile implements AutoCloseable {
  private final SpillFile file;
  private final SerializationContext codec;
  private int blocks;

  BlockFile(SpillFile file, SerializationContext codec) {
    this.file = file;
    this.codec = codec;
  }

  void append(Iterator<Block> more) {
    try (DataOutputStream out = new DataOutputStream(file.openOutput())) {
      for (; more.hasNext(); blocks++) {
        more.next().writeTo(out, codec);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  /** The blocks in order. A reader that stops early keeps a handle until the file is closed. */
  Iterator<Block> read() {
    DataInputStream in = new DataInputStream(file.openInput());
    return new Lookahead<>() {
      private int left = blocks;

      @Override
      protected boolean advance() throws IOException {
        Block block = left-- > 0 ? Block.readFrom(in, codec) : null;
        if (left <= 0) {
          in.close();
        }
        return block != null && found(block);
      }
    };
  }

  @Override
  public void close() {
    file.close();
  }
}
