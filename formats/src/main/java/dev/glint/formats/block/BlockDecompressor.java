package dev.glint.formats.block;

import dev.glint.core.text.Compression;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Buffer;
import dev.glint.execution.memory.Memory;
import dev.glint.formats.file.Unreadable;
import dev.glint.formats.file.Zstandard;
import dev.glint.formats.parquet.encoding.ByteSpan;
import dev.glint.formats.parquet.encoding.Decompression;
import dev.glint.formats.parquet.encoding.Sink;
import dev.glint.formats.parquet.metadata.PageCodec;
import dev.glint.jit.OutOfLine;
import io.airlift.compress.lz4.Lz4RawDecompressor;
import io.airlift.compress.lzo.LzoRawDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.brotli.dec.BrotliInputStream;

/** Decompresses blocks for one task. No size that a damaged block claims is ever allocated. */
public final class BlockDecompressor {
  /** The largest limit for which a whole block's room is taken beforehand. */
  private static final int MAX_ROOM = 1 << 23;

  /** Three bytes of Snappy stand for 64 at most. */
  private static final int MAX_SNAPPY_RATIO = 22;

  private static final int STEP = 1 << 16;
  private static final String TOO_LARGE = "a block decompresses to more than a block may hold";

  private final Arena arena;
  private final Buffer scratch;
  private byte[] stored = {};
  private byte[] step = {};

  public BlockDecompressor(Arena arena) {
    this.arena = arena;
    this.scratch = arena.newBuffer();
  }

  /**
   * Appends the data of a block that lies in a padded buffer.
   *
   * @param limit the most bytes that it may have; at most 8 MB for LZO and LZ4
   */
  @OutOfLine
  public void decompress(BlockCompression codec, long from, int length, Sink out, int limit) {
    try {
      switch (codec) {
        case NONE -> out.write(from, length);
        case SNAPPY -> snappy(from, length, out, limit);
        case DEFLATE -> inflate(from, length, out, limit);
        case ZSTD -> {
          if (limit > MAX_ROOM) {
            drain(Compression.ZSTD.decompress(stream(from, length)), out, limit);
          } else {
            long to = scratch.ensure(limit);
            out.write(to, Zstandard.decompressAtMost(from, length, to, limit));
          }
        }
        case LZO, LZ4 -> {
          long to = scratch.ensure(Math.min(limit, MAX_ROOM));
          out.write(to, Libraries.block(codec, from, length, to, Math.min(limit, MAX_ROOM)));
        }
        case BROTLI -> drain(Libraries.brotli(stream(from, length)), out, limit);
        case BZIP2 -> drain(Compression.BZIP2.decompress(stream(from, length)), out, limit);
        case XZ -> drain(Compression.XZ.decompress(stream(from, length)), out, limit);
      }
    } catch (IOException e) {
      throw damaged(codec, e);
    }
  }

  private static Unreadable damaged(BlockCompression codec, Exception cause) {
    return new Unreadable("its " + codec + " data is damaged", cause);
  }

  private static void snappy(long from, int length, Sink out, int limit) {
    ByteSpan block = new ByteSpan();
    long size = block.set(from, length).takeVarint();
    Unreadable.unless(
        size >= 0 && size <= Math.min(limit, (long) MAX_SNAPPY_RATIO * length), TOO_LARGE);
    Decompression.decompress(
        PageCodec.SNAPPY, block.set(from, length), out.extend(size), (int) size);
  }

  private void inflate(long from, int length, Sink out, int limit) throws IOException {
    Inflater inflater = new Inflater(true);
    try {
      drain(new InflaterInputStream(stream(from, length), inflater, length + 1), out, limit);
    } finally {
      inflater.end();
    }
  }

  private InputStream stream(long from, int length) {
    stored = arena.grow(stored, length);
    Memory.copy(from, stored, 0, length);
    return new ByteArrayInputStream(stored, 0, length);
  }

  private void drain(InputStream in, Sink out, int limit) throws IOException {
    step = arena.grow(step, STEP);
    try (in) {
      long total = 0;
      for (int count = in.read(step); count >= 0; count = in.read(step)) {
        total += count;
        Unreadable.unless(total <= limit, TOO_LARGE);
        Memory.copy(step, 0, out.extend(count), count);
      }
    }
  }

  /** Apart, so that the common codecs load no library. */
  private static final class Libraries {
    static int block(BlockCompression codec, long from, int length, long to, int room) {
      try {
        return codec == BlockCompression.LZO
            ? LzoRawDecompressor.decompress(null, from, from + length, null, to, to + room)
            : Lz4RawDecompressor.decompress(null, from, from + length, null, to, to + room);
      } catch (RuntimeException e) {
        throw damaged(codec, e);
      }
    }

    static InputStream brotli(InputStream in) throws IOException {
      return new BrotliInputStream(in);
    }
  }
}
