package dev.glint.formats.parquet.encoding;

import dev.glint.execution.memory.Memory;
import dev.glint.formats.file.Zstandard;
import dev.glint.formats.parquet.metadata.PageCodec;
import io.airlift.compress.Compressor;
import io.airlift.compress.lz4.Lz4Compressor;
import io.airlift.compress.snappy.SnappyCompressor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** Compresses the pages of one file. */
public final class PageCompressor {
  private final PageCodec codec;
  private final int zstdLevel;
  private final @Nullable Compressor compressor;

  public PageCompressor(PageCodec codec, int zstdLevel) {
    this.codec = codec;
    this.zstdLevel = zstdLevel;
    this.compressor =
        switch (codec) {
          case SNAPPY -> new SnappyCompressor();
          case LZ4_RAW -> new Lz4Compressor();
          case UNCOMPRESSED, GZIP, ZSTD -> null;
          default -> throw new IllegalArgumentException("No compressor for " + codec);
        };
  }

  /** Returns the compressed page: {@code page} itself, or {@code spare}, which it overwrites. */
  public Sink compress(Sink page, Sink spare) throws IOException {
    spare.truncate(0);
    if (compressor != null) {
      int length = Math.toIntExact(page.length());
      int room = compressor.maxCompressedLength(length);
      ByteBuffer output = Memory.view(spare.extend(room), room);
      compressor.compress(Memory.view(page.address(), length), output);
      spare.truncate(output.position());
    } else if (codec == PageCodec.ZSTD) {
      long to = spare.extend(Zstandard.maxBytes(page.length()));
      spare.truncate(Zstandard.compress(page.address(), page.length(), to, zstdLevel));
    } else if (codec == PageCodec.GZIP) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (OutputStream gzip = new GZIPOutputStream(bytes, 1 << 14)) {
        page.transferTo(gzip);
      }
      spare.write(bytes.toByteArray());
    }
    return codec == PageCodec.UNCOMPRESSED ? page : spare;
  }
}
