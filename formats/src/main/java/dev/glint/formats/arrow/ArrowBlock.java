package dev.glint.formats.arrow;

import dev.glint.formats.file.Unreadable;
import java.io.Serializable;
import java.util.Arrays;
import org.apache.arrow.flatbuf.BodyCompression;
import org.apache.arrow.flatbuf.CompressionType;
import org.apache.arrow.flatbuf.RecordBatch;
import org.jspecify.annotations.Nullable;

/**
 * The metadata of one batch of rows or of dictionary values, checked to lie within its file.
 *
 * @param position where its message starts
 * @param lengths the rows of each field, depth first
 * @param buffers the position in the file and the length of each buffer, one after the other
 * @param viewBuffers how many data buffers each view field has
 */
record ArrowBlock(
    long position, int rows, BodyCodec codec, long[] lengths, long[] buffers, long[] viewBuffers)
    implements Serializable {

  static ArrowBlock of(
      RecordBatch batch, long position, long body, long bodyLength, int metadataLength) {
    long rows = batch.length();
    Unreadable.unless(
        rows >= 0 && rows <= Integer.MAX_VALUE, "its rows pass the limit of 2147483647");
    long[] lengths = new long[count(batch.nodesLength(), metadataLength)];
    for (int i = 0; i < lengths.length; i++) {
      lengths[i] = batch.nodes(i).length();
      Unreadable.unless(
          lengths[i] >= 0 && lengths[i] < 1L << 40, "a field has an impossible length");
    }
    long[] buffers = new long[2 * count(batch.buffersLength(), metadataLength)];
    for (int i = 0; i < buffers.length / 2; i++) {
      long offset = batch.buffers(i).offset();
      long length = batch.buffers(i).length();
      Unreadable.unless(
          offset >= 0 && length >= 0 && (length == 0 || length <= bodyLength - offset),
          "a buffer lies outside its body");
      buffers[2 * i] = body + offset;
      buffers[2 * i + 1] = length;
    }
    long[] viewBuffers = new long[count(batch.variadicBufferCountsLength(), metadataLength)];
    Arrays.setAll(viewBuffers, batch::variadicBufferCounts);
    return new ArrowBlock(
        position, (int) rows, codec(batch.compression()), lengths, buffers, viewBuffers);
  }

  private static int count(int claimed, int metadataLength) {
    Unreadable.unless(
        claimed >= 0 && claimed <= metadataLength / 8, "a list is longer than its message");
    return claimed;
  }

  private static BodyCodec codec(@Nullable BodyCompression compression) {
    if (compression == null) {
      return BodyCodec.NONE;
    }
    return switch (compression.codec()) {
      case CompressionType.LZ4_FRAME -> BodyCodec.LZ4_FRAME;
      case CompressionType.ZSTD -> BodyCodec.ZSTD;
      default -> throw new Unreadable("it is compressed with an unknown codec");
    };
  }
}
