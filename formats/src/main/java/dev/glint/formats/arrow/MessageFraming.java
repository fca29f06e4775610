package dev.glint.formats.arrow;

import com.google.flatbuffers.FlatBufferBuilder;
import dev.glint.error.GeneralErrors;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.MetadataVersion;

/** The envelope of an IPC message: a marker, a length, metadata and a body, each in whole words. */
final class MessageFraming {
  static final int PREFIX_BYTES = 8;

  private MessageFraming() {}

  static long padded(long length) {
    return length + 7 & -8;
  }

  static long bodyLength(long[] bufferLengths) {
    long total = 0;
    for (long length : bufferLengths) {
      total += padded(length);
    }
    return total;
  }

  /** All of a message that comes before its body; {@code content} is an offset in the builder. */
  static byte[] header(FlatBufferBuilder metadata, byte type, int content, long bodyLength) {
    metadata.finish(
        Message.createMessage(metadata, MetadataVersion.V5, type, content, bodyLength, 0));
    return frame(finished(metadata));
  }

  static byte[] endOfStream() {
    return frame(new byte[0]);
  }

  static byte[] finished(FlatBufferBuilder metadata) {
    if (metadata.offset() > MessageReader.MAX_METADATA) {
      throw GeneralErrors.limitExceeded("The metadata of an Arrow file", "64 MB");
    }
    return metadata.sizedByteArray();
  }

  private static byte[] frame(byte[] metadata) {
    int length = (int) padded(metadata.length);
    return ByteBuffer.allocate(PREFIX_BYTES + length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(MessageReader.CONTINUATION)
        .putInt(length)
        .put(metadata)
        .array();
  }
}
