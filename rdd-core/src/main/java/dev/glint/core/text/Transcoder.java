package dev.glint.core.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;

/**
 * Text of any charset as UTF-8. Bytes that the charset lacks are decoded as half a surrogate pair,
 * which no valid text holds, and come out as the byte 0xFF, which no valid UTF-8 holds.
 */
final class Transcoder extends InputStream {
  private static final int CHUNK = 1 << 13;
  private static final String HALF_PAIR = String.valueOf(Character.MIN_LOW_SURROGATE);
  private static final byte NOT_UTF8 = (byte) 0xFF;

  private final Reader reader;
  private final CharsetEncoder encoder = StandardCharsets.UTF_8.newEncoder();
  private final CharBuffer decoded = CharBuffer.allocate(CHUNK);
  private final ByteBuffer ready = ByteBuffer.allocate(3 * CHUNK).flip();
  private boolean ended;

  private Transcoder(Reader reader) {
    this.reader = reader;
  }

  static InputStream toUtf8(InputStream in, Charset charset) {
    return new Transcoder(
        new InputStreamReader(
            in,
            charset
                .newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .onUnmappableCharacter(CodingErrorAction.REPLACE)
                .replaceWith(HALF_PAIR)));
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
    reader.close();
  }

  private boolean fill() throws IOException {
    while (!ready.hasRemaining() && !ended) {
      ended = reader.read(decoded) < 0;
      decoded.flip();
      ready.clear();
      while (encoder.encode(decoded, ready, ended).isError()) {
        decoded.get();
        ready.put(NOT_UTF8);
      }
      decoded.compact();
      ready.flip();
    }
    return ready.hasRemaining();
  }
}
