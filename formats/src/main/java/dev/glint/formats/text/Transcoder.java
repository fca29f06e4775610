package dev.glint.formats.text;

import dev.glint.error.TextFileErrors;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;

/**
 * Text of any encoding as UTF-8. Bytes that the encoding does not have are an error that names
 * their line.
 */
final class Transcoder extends InputStream {
  private static final int CHUNK = 1 << 15;

  private final InputStream in;
  private final CharsetDecoder decoder;
  private final TextFile file;
  private final ByteBuffer undecoded = ByteBuffer.allocate(CHUNK).flip();
  private final CharBuffer decoded = CharBuffer.allocate(2 * CHUNK);
  private ByteBuffer ready = ByteBuffer.allocate(0);
  private long line = 1;
  private char previous;
  private boolean ended;

  Transcoder(InputStream in, Charset charset, TextFile file) {
    this.in = in;
    this.decoder = charset.newDecoder();
    this.file = file;
  }

  @Override
  public int read() throws IOException {
    return fill() ? ready.get() & 0xFF : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length > 0 && !fill()) {
      return -1;
    }
    int count = Math.min(length, ready.remaining());
    ready.get(into, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private boolean fill() throws IOException {
    while (!ready.hasRemaining() && !ended) {
      undecoded.compact();
      int count = in.read(undecoded.array(), undecoded.position(), undecoded.remaining());
      ended = count < 0;
      undecoded.position(undecoded.position() + Math.max(count, 0)).flip();
      CoderResult result = decoder.decode(undecoded, decoded.clear(), ended);
      countLines(decoded.flip());
      if (result.isError()) {
        throw TextFileErrors.notInEncoding(file.path(), line, file.encoding());
      }
      ready = StandardCharsets.UTF_8.encode(decoded);
    }
    return ready.hasRemaining();
  }

  private void countLines(CharBuffer text) {
    for (int i = 0; i < text.limit(); i++) {
      char next = text.get(i);
      line += next == '\r' || (next == '\n' && previous != '\r') ? 1 : 0;
      previous = next;
    }
  }
}
