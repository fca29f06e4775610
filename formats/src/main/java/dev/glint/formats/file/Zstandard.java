package dev.glint.formats.file;

import com.github.luben.zstd.Zstd;

/** Zstandard between buffers of a known size, for the pages of Parquet and the bodies of Arrow. */
public final class Zstandard {
  public static final int DEFAULT_LEVEL = 3;

  private Zstandard() {}

  /** Fills {@code length} bytes from all the frames in {@code stored} others. */
  public static void decompress(long from, int stored, long to, int length) {
    long produced = Zstd.decompressUnsafe(to, length, from, stored);
    if (Zstd.isError(produced)) {
      throw new Unreadable("its ZSTD data is damaged (" + Zstd.getErrorName(produced) + ")");
    }
    Unreadable.unless(produced == length, "it does not decompress to the size that it claims");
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
