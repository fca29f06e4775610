package dev.glint.core.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.ByteOrderMark;

/**
 * The text of a file, decompressed.
 *
 * @param bytes the text in {@code charset}, after the byte-order mark
 * @param markLength the bytes of that mark, or 0
 */
public record TextStream(InputStream bytes, Charset charset, int markLength) implements Closeable {
  /** The mark of UTF-16LE is the start of that of UTF-32LE, so the longer ones come first. */
  private static final List<ByteOrderMark> MARKS =
      List.of(
          ByteOrderMark.UTF_32LE,
          ByteOrderMark.UTF_32BE,
          ByteOrderMark.UTF_8,
          ByteOrderMark.UTF_16LE,
          ByteOrderMark.UTF_16BE);

  private static final int LONGEST_MARK = 4;

  /**
   * Takes over a stream of a file's bytes, and closes it if this fails. A byte-order mark settles
   * the charset; without one it is {@code declared}.
   */
  public static TextStream open(InputStream stored, Compression compression, Charset declared)
      throws IOException {
    PushbackInputStream in = new PushbackInputStream(compression.decompress(stored), LONGEST_MARK);
    try {
      byte[] head = in.readNBytes(LONGEST_MARK);
      for (ByteOrderMark mark : MARKS) {
        int length = mark.length();
        if (head.length >= length && Arrays.equals(head, 0, length, mark.getBytes(), 0, length)) {
          in.unread(head, length, head.length - length);
          return new TextStream(in, Charset.forName(mark.getCharsetName()), length);
        }
      }
      in.unread(head);
      return new TextStream(in, declared, 0);
    } catch (IOException | RuntimeException e) {
      try (in) {
        throw e;
      }
    }
  }

  /**
   * The same text as UTF-8. Where the file has bytes that are not in its charset, this has bytes
   * that are not UTF-8, so a reader finds both in one way and knows the record that holds them.
   */
  public InputStream utf8() {
    return charset.equals(StandardCharsets.UTF_8) ? bytes : Transcoder.toUtf8(bytes, charset);
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
