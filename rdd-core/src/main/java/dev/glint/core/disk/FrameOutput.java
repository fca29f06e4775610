package dev.glint.core.disk;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import java.util.zip.CRC32C;

/**
 * Writes frames: a length, a CRC-32C, and up to 64 KB of data. The checksum is mixed with the
 * frame's position, so a frame in the wrong place is as bad as a damaged one.
 */
public class FrameOutput extends OutputStream {
  static final int HEADER = 8;
  static final int MAX_DATA = 64 << 10;

  private final OutputStream out;
  private byte[] frame = new byte[HEADER + 1024];
  private int filled = HEADER;
  private long position;

  public FrameOutput(OutputStream out, long position) {
    this.out = out;
    this.position = position;
  }

  static int checksum(byte[] data, int offset, int length, long position) {
    CRC32C crc = new CRC32C();
    crc.update(data, offset, length);
    return (int) crc.getValue() ^ Long.hashCode(position);
  }

  final long position() {
    return position;
  }

  @Override
  public void write(int value) throws IOException {
    if (filled == frame.length) {
      makeRoom();
    }
    frame[filled++] = (byte) value;
  }

  @Override
  public void write(byte[] data, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, data.length);
    for (int done = 0; done < length; ) {
      if (filled == frame.length) {
        makeRoom();
      }
      int step = Math.min(length - done, frame.length - filled);
      System.arraycopy(data, offset + done, frame, filled, step);
      filled += step;
      done += step;
    }
  }

  private void makeRoom() throws IOException {
    if (frame.length < HEADER + MAX_DATA) {
      frame = Arrays.copyOf(frame, HEADER + MAX_DATA);
    } else {
      writeFrame();
    }
  }

  void writeFrame() throws IOException {
    int length = filled - HEADER;
    filled = HEADER;
    ByteBuffer.wrap(frame).putInt(length).putInt(checksum(frame, HEADER, length, position));
    out.write(frame, 0, HEADER + length);
    position += HEADER + length;
  }

  @Override
  public void flush() throws IOException {
    if (filled > HEADER) {
      writeFrame();
    }
  }

  @Override
  public void close() throws IOException {
    try (out) {
      flush();
    }
  }
}
