package dev.glint.formats.arrow;

/** How the buffers of a batch are compressed. */
enum BodyCodec {
  NONE,
  LZ4_FRAME,
  ZSTD
}
