package dev.glint.formats.file;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdDecompressCtx;
import com.github.luben.zstd.ZstdException;
import dev.glint.execution.memory.Memory;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;

/** Zstandard between buffers of a known size, for the pages of Parquet and the bodies of Arrow. */
public final class Zstandard {
  public static final int DEFAULT_LEVEL = 3;

  private static final int SMALL_PAGE = 1 << 18;

  /**
   * A context for small pages. A new one asks the processor for its features, which in a virtual
   * machine takes longer than such a page does. The library reuses contexts only on arrays and
   * buffers, so the page is copied.
   */
  private record Decoder(ZstdDecompressCtx context, byte[] input, byte[] output) {}

  private static final Deque<Decoder> IDLE = new ConcurrentLinkedDeque<>();

  private Zstandard() {}

  /** Fills {@code length} bytes from all the frames in {@code stored} others. */
  public static void decompress(long from, int stored, long to, int length) {
    Unreadable.unless(
        decompressAtMost(from, stored, to, length) == length,
        "it does not decompress to the size that it claims");
  }

  /** Writes at most {@code length} bytes, and says how many. */
  public static int decompressAtMost(long from, int stored, long to, int length) {
    try {
      long produced =
          Math.max(stored, length) <= SMALL_PAGE
              ? decompressSmall(from, stored, to, length)
              : Zstd.decompressUnsafe(to, length, from, stored);
      if (Zstd.isError(produced)) {
        throw new ZstdException(produced);
      }
      return (int) produced;
    } catch (ZstdException e) {
      throw new Unreadable("its ZSTD data is damaged (" + e.getMessage() + ")", e);
    }
  }

  private static int decompressSmall(long from, int stored, long to, int length) {
    Decoder decoder = IDLE.poll();
    if (decoder == null) {
      decoder = new Decoder(new ZstdDecompressCtx(), new byte[SMALL_PAGE], new byte[SMALL_PAGE]);
    }
    try {
      Memory.copy(from, decoder.input, 0, stored);
      int produced =
          decoder.context.decompressByteArray(decoder.output, 0, length, decoder.input, 0, stored);
      Memory.copy(decoder.output, 0, to, produced);
      return produced;
    } finally {
      IDLE.push(decoder);
    }
  }

  /** The room that {@link #compress(long, long, long, int)} needs. */
  public static long maxBytes(long length) {
    return Zstd.compressBound(length);
  }

  /** Writes one frame, and returns its size. */
  public static long compress(long from, long length, long to, int level) {
    long size = Zstd.compressUnsafe(to, maxBytes(length), from, length, level);
    if (Zstd.isError(size)) {
      throw new IllegalStateException("Zstandard failed: " + Zstd.getErrorName(size));
    }
    return size;
  }

  public static byte[] compress(byte[] bytes) {
    return Zstd.compress(bytes, DEFAULT_LEVEL);
  }
}
