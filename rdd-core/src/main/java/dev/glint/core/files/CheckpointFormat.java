package dev.glint.core.files;

import dev.glint.core.disk.FrameInput;
import dev.glint.core.disk.FrameOutput;
import dev.glint.core.serial.Block;
import dev.glint.core.serial.SerializationContext;
import dev.glint.core.task.Lookahead;
import dev.glint.core.task.Task;
import dev.glint.core.task.ValueBlocks;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Iterator;

/**
 * The format of checkpoints, and of object files of version 1: a signature and a version, then
 * checksummed frames that hold blocks, each after a true byte, and a false byte at the end.
 */
public final class CheckpointFormat implements PartWriter {
  private static final long serialVersionUID = 1;
  private static final byte[] SIGNATURE = "GLINTOBJ".getBytes(StandardCharsets.US_ASCII);
  private static final int VERSION = 1;
  private static final int HEADER = SIGNATURE.length + 1;

  @Override
  public void write(Iterator<?> elements, OutputStream file, Task task) throws IOException {
    SerializationContext codec = task.codec().forFiles();
    file.write(SIGNATURE);
    file.write(VERSION);
    try (DataOutputStream out = new DataOutputStream(new FrameOutput(file, HEADER))) {
      for (Iterator<Block> blocks = new ValueBlocks(task, codec, elements, false);
          blocks.hasNext(); ) {
        out.writeBoolean(true);
        blocks.next().writeTo(out, codec);
      }
      out.writeBoolean(false);
    }
  }

  /** Whether a file with this first byte is of this format, rather than a sequence file. */
  static boolean startsWith(int first) {
    return first == SIGNATURE[0];
  }

  static Iterator<Block> read(InputFile file, InputStream raw, SerializationContext codec)
      throws IOException {
    if (!Arrays.equals(raw.readNBytes(SIGNATURE.length), SIGNATURE)) {
      throw new IllegalArgumentException(file.path() + " was not written by saveAsObjectFile.");
    }
    int version = raw.read();
    if (version != VERSION) {
      throw new IllegalArgumentException(
          file.path()
              + " is an object file of version "
              + version
              + ", but only version "
              + VERSION
              + " can be read.");
    }
    DataInputStream in =
        new DataInputStream(new FrameInput(raw, file.path(), HEADER, Long.MAX_VALUE));
    return new Lookahead<>() {
      @Override
      protected boolean advance() throws IOException {
        if (in.readBoolean()) {
          return found(Block.readFrom(in, codec));
        }
        in.close();
        return false;
      }
    };
  }
}
