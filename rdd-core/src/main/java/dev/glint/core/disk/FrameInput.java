package dev.glint.core.disk;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** Reads what {@link FrameOutput} wrote, and hands out no byte before its checksum is verified. */
public class FrameInput extends InputStream {
  private final InputStream in;
  private final String name;
  private final long end;
  private final ByteBuffer header = ByteBuffer.allocate(FrameOutput.HEADER);
  private byte[] data = new byte[0];
  private long position;
  private int next;
  private int length;

  /** Reads the frames from {@code position}, where {@code in} stands, to {@code end}. */
  public FrameInput(InputStream in, String name, long position, long end) {
    this.in = in;
    this.name = name;
    this.position = position;
    this.end = end;
  }

  @Override
  public int read() throws IOException {
    return next < length || readFrame() ? data[next++] & 0xff : -1;
  }

  @Override
  public int read(byte[] target, int offset, int wanted) throws IOException {
    if (wanted == 0) {
      return 0;
    }
    if (next == length && !readFrame()) {
      return -1;
    }
    int step = Math.min(wanted, length - next);
    System.arraycopy(data, next, target, offset, step);
    next += step;
    return step;
  }

  private boolean readFrame() throws IOException {
    if (position >= end) {
      return false;
    }
    readFully(header.array(), FrameOutput.HEADER);
    int size = header.getInt(0);
    if (size <= 0 || size > FrameOutput.MAX_DATA) {
      throw damaged("a frame has an impossible length");
    }
    if (data.length < size) {
      data = new byte[size];
    }
    readFully(data, size);
    if (FrameOutput.checksum(data, 0, size, position) != header.getInt(4)) {
      throw damaged("a checksum does not match");
    }
    position += FrameOutput.HEADER + size;
    next = 0;
    length = size;
    return true;
  }

  private void readFully(byte[] target, int size) throws IOException {
    if (in.readNBytes(target, 0, size) < size) {
      throw damaged("it ends too soon");
    }
  }

  private IOException damaged(String how) {
    return new IOException("The file " + name + " is damaged at byte " + position + ": " + how);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
