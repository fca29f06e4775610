package dev.glint.formats.parquet.encoding;

import dev.glint.execution.memory.Memory;
import java.util.zip.CRC32;

/** The CRC-32 of a page as it is stored. */
public final class PageChecksum {
  private static final int BYTES_PER_STEP = 1 << 13;

  private PageChecksum() {}

  public static long of(long address, int length) {
    CRC32 checksum = new CRC32();
    byte[] step = new byte[Math.min(length, BYTES_PER_STEP)];
    for (int done = 0, count; done < length; done += count) {
      count = Math.min(step.length, length - done);
      Memory.copy(address + done, step, 0, count);
      checksum.update(step, 0, count);
    }
    return checksum.getValue();
  }
}
