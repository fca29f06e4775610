package dev.glint.formats.block;

/** How a block is compressed. Deflate, Snappy, LZO and LZ4 are raw: they have no frames. */
public enum BlockCompression {
  NONE,
  DEFLATE,
  SNAPPY,
  LZO,
  LZ4,
  ZSTD,
  BROTLI,
  BZIP2,
  XZ
}
