package dev.glint.formats.parquet.encoding;

import dev.glint.formats.file.Zstandard;
import dev.glint.formats.parquet.metadata.PageCodec;
import io.airlift.compress.lz4.Lz4RawCompressor;
import io.airlift.compress.snappy.SnappyRawCompressor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.GZIPOutputStream;

/** Compresses the pages of one file. */
public final class PageCompressor {
  private final PageCodec codec;
  private final int zstdLevel;
  private final short[] snappyTable;
  private final int[] lz4Table;

  public PageCompressor(PageCodec codec, int zstdLevel) {
    this.codec = codec;
    this.zstdLevel = zstdLevel;
    this.snappyTable =
        new short[codec == PageCodec.SNAPPY ? SnappyRawCompressor.MAX_HASH_TABLE_SIZE : 0];
    this.lz4Table = new int[codec == PageCodec.LZ4_RAW ? Lz4RawCompressor.MAX_TABLE_SIZE : 0];
  }

  /** Returns the compressed page: {@code page} itself, or {@code spare}, which it overwrites. */
  public Sink compress(Sink page, Sink spare) throws IOException {
    spare.truncate(0);
    long from = page.address();
    int length = Math.toIntExact(page.length());
    switch (codec) {
      case UNCOMPRESSED -> {
        return page;
      }
      case SNAPPY -> {
        int room = SnappyRawCompressor.maxCompressedLength(length);
        long to = spare.extend(room);
        spare.truncate(
            SnappyRawCompressor.compress(
                null, from, from + length, null, to, to + room, snappyTable));
      }
      case LZ4_RAW -> {
        int room = Lz4RawCompressor.maxCompressedLength(length);
        long to = spare.extend(room);
        spare.truncate(Lz4RawCompressor.compress(null, from, length, null, to, room, lz4Table));
      }
      case ZSTD -> {
        long to = spare.extend(Zstandard.maxBytes(length));
        spare.truncate(Zstandard.compress(from, length, to, zstdLevel));
      }
      case GZIP -> {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(bytes, 1 << 14)) {
          page.transferTo(gzip);
        }
        spare.write(bytes.toByteArray());
      }
      default -> throw new IllegalArgumentException("No compressor for " + codec);
    }
    return spare;
  }
}
