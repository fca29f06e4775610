package dev.glint.formats.parquet.encoding;

import dev.glint.core.text.Compression;
import dev.glint.execution.memory.Memory;
import dev.glint.formats.file.Unreadable;
import dev.glint.formats.file.Zstandard;
import dev.glint.formats.parquet.metadata.PageCodec;
import io.airlift.compress.lz4.Lz4RawDecompressor;
import io.airlift.compress.lzo.LzoRawDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.brotli.dec.BrotliInputStream;
import org.jspecify.annotations.Nullable;

/** Decompresses pages. */
public final class Decompression {
  private static final String WRONG_SIZE = "it does not decompress to the size that it claims";
  private static final int STREAM_STEP = 1 << 16;

  private Decompression() {}

  /** Fills {@code length} bytes of a padded buffer from all of {@code input}. */
  public static void decompress(PageCodec codec, ByteSpan input, long to, int length) {
    try {
      switch (codec) {
        case SNAPPY -> Snappy.decompress(input, to, length);
        case UNCOMPRESSED -> Memory.copy(input.take(length), to, length);
        case ZSTD -> Zstandard.decompress(input.address(), (int) input.remaining(), to, length);
        case UNKNOWN -> throw new Unreadable("it is compressed with an unknown codec");
        default -> Libraries.decompress(codec, input, to, length);
      }
    } catch (Unreadable e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The libraries report bad input through several unchecked exceptions.
      throw new Unreadable("its " + codec + " data is damaged", e);
    }
  }

  /** Apart, so that a scan of Snappy loads no library. */
  private static final class Libraries {
    /** Aircompressor's form for a block. With a null base, the bounds are addresses. */
    private interface BlockCodec {
      int decompress(
          @Nullable Object inputBase,
          long from,
          long fromEnd,
          @Nullable Object outputBase,
          long to,
          long toEnd);
    }

    static void decompress(PageCodec codec, ByteSpan input, long to, int length)
        throws IOException {
      switch (codec) {
        case GZIP -> drain(Compression.GZIP.decompress(stream(input)), to, length);
        case BROTLI -> drain(new BrotliInputStream(stream(input)), to, length);
        case LZO -> hadoopFrames(LzoRawDecompressor::decompress, input, to, length);
        case LZ4 -> eitherLz4(input, to, length);
        default -> whole(Lz4RawDecompressor::decompress, input, to, length);
      }
    }

    /** The code LZ4 has meant two things, which only an attempt can tell apart. */
    private static void eitherLz4(ByteSpan input, long to, int length) {
      ByteSpan attempt = new ByteSpan().set(input.address(), input.remaining());
      try {
        hadoopFrames(Lz4RawDecompressor::decompress, attempt, to, length);
      } catch (RuntimeException notFramed) {
        whole(Lz4RawDecompressor::decompress, input, to, length);
      }
    }

    /** A frame is its uncompressed size, and blocks that each start with their stored size. */
    private static void hadoopFrames(BlockCodec codec, ByteSpan input, long to, int length) {
      for (int done = 0; done < length; ) {
        int frame = Integer.reverseBytes(input.takeInt());
        Unreadable.unless(frame > 0 && frame <= length - done, WRONG_SIZE);
        for (int end = done + frame; done < end; ) {
          int stored = Integer.reverseBytes(input.takeInt());
          done += block(codec, input.take(stored), stored, to + done, end - done);
        }
      }
    }

    private static void whole(BlockCodec codec, ByteSpan input, long to, int length) {
      int produced = block(codec, input.address(), (int) input.remaining(), to, length);
      Unreadable.unless(produced == length, WRONG_SIZE);
    }

    private static int block(BlockCodec codec, long from, int stored, long to, int room) {
      return codec.decompress(null, from, from + stored, null, to, to + room);
    }

    private static InputStream stream(ByteSpan input) {
      byte[] bytes = new byte[(int) input.remaining()];
      Memory.copy(input.address(), bytes, 0, bytes.length);
      return new ByteArrayInputStream(bytes);
    }

    private static void drain(InputStream stream, long to, int length) throws IOException {
      try (stream) {
        byte[] step = new byte[Math.min(length, STREAM_STEP)];
        for (int done = 0; done < length; ) {
          int count = stream.read(step, 0, Math.min(step.length, length - done));
          Unreadable.unless(count > 0, WRONG_SIZE);
          Memory.copy(step, 0, to + done, count);
          done += count;
        }
        Unreadable.unless(stream.read() < 0, WRONG_SIZE);
      }
    }
  }
}
