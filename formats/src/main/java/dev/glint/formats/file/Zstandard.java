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

  /**
   * Contexts that no thread is using. A new one asks the processor for its features, which in a
   * virtual machine takes longer than a small page does.
   */
  private static final Deque<ZstdDecompressCtx> IDLE = new ConcurrentLinkedDeque<>();

  private Zstandard() {}

  /** Fills {@code length} bytes from all the frames in {@code stored} others. */
  public static void decompress(long from, int stored, long to, int length) {
    ZstdDecompressCtx context = IDLE.poll();
    if (context == null) {
      context = new ZstdDecompressCtx();
    }
    try {
      int produced =
          context.decompressDirectByteBuffer(
              Memory.asBuffer(to, length), 0, length, Memory.asBuffer(from, stored), 0, stored);
      Unreadable.unless(produced == length, "it does not decompress to the size that it claims");
    } catch (ZstdException e) {
      throw new Unreadable("its ZSTD data is damaged (" + e.getMessage() + ")", e);
    } finally {
      IDLE.push(context);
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
