package dev.glint.core.text;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import io.airlift.compress.lz4.Lz4HadoopStreams;
import io.airlift.compress.snappy.SnappyHadoopStreams;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZInputStream;
import org.tukaani.xz.XZOutputStream;

/** The library behind each codec. A class of its own, so that plain files load none of them. */
final class CodecStreams {
  static final int BUFFER_BYTES = 64 << 10;

  /** Windows of up to 2 GB, the most that Zstandard writes. */
  private static final int ZSTD_WINDOW_BITS = 31;

  /** The default preset takes 94 MB of heap for each open file, and this one 9 MB. */
  private static final int XZ_PRESET = 1;

  private CodecStreams() {}

  static InputStream decompressing(Compression codec, BufferedInputStream in) throws IOException {
    return switch (codec) {
      case NONE -> in;
      // The JDK's stream takes a damaged header of a later member for the end of the file.
      case GZIP -> new GzipCompressorInputStream(in, true);
      case ZSTD -> zstandard(in);
      case BZIP2 -> new BZip2CompressorInputStream(in, true);
      case XZ -> new XZInputStream(in);
      case DEFLATE -> new ZlibStreams(in);
      case LZ4 -> lz4(in);
      case SNAPPY -> new SnappyHadoopStreams().createInputStream(in);
    };
  }

  static OutputStream compressing(Compression codec, OutputStream out) throws IOException {
    return switch (codec) {
      case NONE -> out;
      case GZIP -> new GZIPOutputStream(out, BUFFER_BYTES);
      case ZSTD -> new ZstdOutputStreamNoFinalizer(out).setChecksum(true);
      case BZIP2 -> new BZip2CompressorOutputStream(buffered(out));
      case XZ -> new XZOutputStream(out, new LZMA2Options(XZ_PRESET));
      case DEFLATE -> new DeflaterOutputStream(buffered(out));
      case LZ4 -> new Lz4HadoopStreams().createOutputStream(buffered(out));
      case SNAPPY -> new SnappyHadoopStreams().createOutputStream(buffered(out));
    };
  }

  /**
   * The library notices a frame that is cut short only if it has read input since the frame before
   * it ended, so it gets the last byte by itself.
   */
  private static InputStream zstandard(InputStream in) throws IOException {
    InputStream lastByteApart =
        new PushbackInputStream(in) {
          @Override
          public int read(byte[] into, int offset, int length) throws IOException {
            int count = super.read(into, offset, length);
            if (count > 1) {
              unread(into[offset + --count]);
            }
            return count;
          }
        };
    return new ZstdInputStreamNoFinalizer(lastByteApart).setLongMax(ZSTD_WINDOW_BITS);
  }

  /** The extension has two meanings: the frames of the {@code lz4} command, and Spark's blocks. */
  private static InputStream lz4(BufferedInputStream in) throws IOException {
    in.mark(4);
    byte[] head = in.readNBytes(4);
    in.reset();
    return FramedLZ4CompressorInputStream.matches(head, head.length)
        ? new FramedLZ4CompressorInputStream(in, true)
        : new Lz4HadoopStreams().createInputStream(in);
  }

  private static OutputStream buffered(OutputStream out) {
    return new BufferedOutputStream(out, BUFFER_BYTES);
  }
}
