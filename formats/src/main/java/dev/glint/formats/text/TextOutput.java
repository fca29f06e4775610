package dev.glint.formats.text;

import dev.glint.core.text.Compression;
import dev.glint.error.FileErrors;
import dev.glint.error.GeneralErrors;
import dev.glint.execution.memory.Memory;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Buffers a text file's contents as UTF-8, and writes them encoded and compressed. */
public final class TextOutput {
  private static final int FLUSH_BYTES = 1 << 16;

  private final OutputStream out;
  private final @Nullable Writer encoder;
  private final Charset charset;
  private byte[] bytes = new byte[2 * FLUSH_BYTES];
  private int length;
  private int recordStart;

  /** An output that leaves {@code target} open. */
  public TextOutput(OutputStream target, Compression compression, Charset charset)
      throws IOException {
    this.out =
        compression.compress(
            new FilterOutputStream(target) {
              @Override
              public void write(byte[] data, int offset, int count) throws IOException {
                target.write(data, offset, count);
              }

              @Override
              public void close() {}
            });
    this.charset = charset;
    this.encoder =
        charset.equals(StandardCharsets.UTF_8)
            ? null
            : new OutputStreamWriter(out, charset.newEncoder());
  }

  public void write(byte value) {
    room(1)[length++] = value;
  }

  public void write(byte[] data) {
    write(data, 0, data.length);
  }

  public void write(byte[] data, int from, int to) {
    System.arraycopy(data, from, room(to - from), length, to - from);
    length += to - from;
  }

  /** Writes bytes from a vector's memory. */
  public void write(long address, int count) {
    Memory.copy(address, room(count), length, count);
    length += count;
  }

  /** Marks a place between two records, where the buffer may be written out. */
  public void endRecord() throws IOException {
    if (length >= FLUSH_BYTES) {
      if (length - recordStart > TextBuffer.LONGEST_RECORD) {
        throw GeneralErrors.limitExceeded(
            "A record of a text file, with its line end,",
            (TextBuffer.LONGEST_RECORD >> 20) + " MB");
      }
      flush();
    }
    recordStart = length;
  }

  /** Writes what is left, and the compression's trailer. */
  public void finish() throws IOException {
    flush();
    if (encoder != null) {
      encoder.close();
    } else {
      out.close();
    }
  }

  private byte[] room(int count) {
    if (length + count > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(Math.addExact(length, count), 2 * bytes.length));
    }
    return bytes;
  }

  private void flush() throws IOException {
    if (encoder == null) {
      out.write(bytes, 0, length);
    } else {
      try {
        encoder.write(new String(bytes, 0, length, StandardCharsets.UTF_8));
      } catch (CharacterCodingException e) {
        throw FileErrors.invalidOption(
                "encoding", charset.name(), "a charset that has every character of the data")
            .causedBy(e);
      }
    }
    length = 0;
  }
}
