package dev.glint.core.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;

/** Zlib streams one after another; the JDK's class alone ignores whatever follows the first. */
final class ZlibStreams extends InflaterInputStream {
  ZlibStreams(InputStream in) {
    super(in);
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int count = super.read(into, offset, length);
    while (count < 0) {
      if (inf.needsDictionary()) {
        throw new ZipException("it needs a preset dictionary");
      }
      int start = len - inf.getRemaining();
      if (start == len) {
        start = 0;
        len = Math.max(in.read(buf), 0);
        if (len == 0) {
          return -1;
        }
      }
      inf.reset();
      inf.setInput(buf, start, len - start);
      count = super.read(into, offset, length);
    }
    return count;
  }
}
