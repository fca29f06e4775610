package dev.glint.core.files;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;

/** Charsets and byte-order marks. */
public final class TextStreams {
  private static final int MAX_WHOLE_FILE = 1 << 30;

  /** The bytes of a text after its byte-order mark, which was {@code markLength} bytes long. */
  record Text(InputStream bytes, Charset charset, int markLength) {}

  private TextStreams() {}

  /** The whole of a file, as UTF-8. */
  public static String readAll(InputFile file) throws IOException {
    try (InputStream in = file.openInflated()) {
      byte[] bytes = in.readNBytes(MAX_WHOLE_FILE);
      if (in.read() >= 0) {
        throw new IllegalArgumentException(
            "The text of " + file.path() + " is over the limit of 1 GB for a whole file.");
      }
      return new String(bytes, StandardCharsets.UTF_8);
    }
  }

  /**
   * Whether the bytes 10 and 13 are line ends wherever they stand, so a file can be cut anywhere.
   */
  static boolean hasAsciiLineEnds(Charset charset) {
    return charset.equals(StandardCharsets.UTF_8)
        || charset.canEncode()
            && charset.newEncoder().maxBytesPerChar() == 1
            && Arrays.equals("\r\n".getBytes(charset), new byte[] {13, 10});
  }

  /** Takes off a byte-order mark, if the charset is one that has such marks, and obeys it. */
  static Text sniff(InputFile file, InputStream in, Charset declared) throws IOException {
    byte[] head;
    try {
      head = in.readNBytes(4);
    } catch (IOException e) {
      throw file.cannotRead(e);
    }
    Charset charset = declared;
    int mark = 0;
    String hex = declared.name().startsWith("UTF-") ? HexFormat.of().formatHex(head) : "";
    if (hex.startsWith("efbbbf")) {
      charset = StandardCharsets.UTF_8;
      mark = 3;
    } else if (hex.equals("fffe0000") || hex.equals("0000feff")) {
      charset = Charset.forName(hex.startsWith("ff") ? "UTF-32LE" : "UTF-32BE");
      mark = 4;
    } else if (hex.startsWith("fffe") || hex.startsWith("feff")) {
      charset = hex.startsWith("ff") ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
      mark = 2;
    }
    PushbackInputStream rest = new PushbackInputStream(in, 4);
    rest.unread(head, mark, head.length - mark);
    return new Text(rest, charset, mark);
  }

  /** The same text, encoded as UTF-8. */
  static InputStream asUtf8(Text text) {
    Reader reader = new InputStreamReader(text.bytes(), text.charset());
    return new InputStream() {
      private final char[] chars = new char[8192];
      private InputStream chunk = InputStream.nullInputStream();

      @Override
      public int read() throws IOException {
        return fill() ? chunk.read() : -1;
      }

      @Override
      public int read(byte[] target, int offset, int length) throws IOException {
        return fill() ? chunk.read(target, offset, length) : -1;
      }

      private boolean fill() throws IOException {
        if (chunk.available() == 0) {
          int count = Math.max(reader.read(chars, 0, chars.length - 1), 0);
          if (count > 0 && Character.isHighSurrogate(chars[count - 1])) {
            count += Math.max(reader.read(chars, count, 1), 0);
          }
          chunk =
              new ByteArrayInputStream(
                  new String(chars, 0, count).getBytes(StandardCharsets.UTF_8));
        }
        return chunk.available() > 0;
      }

      @Override
      public void close() throws IOException {
        reader.close();
      }
    };
  }
}
