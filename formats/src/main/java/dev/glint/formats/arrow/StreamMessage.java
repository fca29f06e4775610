package dev.glint.formats.arrow;

import com.google.flatbuffers.FlatBufferBuilder;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.formats.arrow.BatchEncoder.BodyBuffer;
import dev.glint.sql.types.StructType;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.arrow.flatbuf.MessageHeader;

/** One message of an Arrow IPC stream, whose body is written wherever its reader wants it. */
public final class StreamMessage {
  static final StreamMessage END = new StreamMessage(MessageFraming.endOfStream(), List.of(), 0);

  private final byte[] header;
  private final List<BodyBuffer> buffers;
  private final long bodyLength;

  private StreamMessage(byte[] header, List<BodyBuffer> buffers, long bodyLength) {
    this.header = header;
    this.buffers = buffers;
    this.bodyLength = bodyLength;
  }

  /** The first message, in which instants are marked as shown in {@code zone}. */
  public static StreamMessage ofSchema(StructType schema, ZoneId zone) {
    FlatBufferBuilder out = new FlatBufferBuilder();
    int content = SchemaEncoder.encodeResult(schema, zone, out);
    return new StreamMessage(
        MessageFraming.header(out, MessageHeader.Schema, content, 0), List.of(), 0);
  }

  public static StreamMessage ofBatch(PackedBatch batch, StructType schema) {
    BatchEncoder encoder = new BatchEncoder(batch, schema);
    long[] lengths = new long[encoder.buffers().size()];
    Arrays.setAll(lengths, i -> encoder.buffers().get(i).length());
    return new StreamMessage(
        encoder.header(lengths, BodyCodec.NONE),
        encoder.buffers(),
        MessageFraming.bodyLength(lengths));
  }

  /** All that comes before the body. */
  public ByteBuffer header() {
    return ByteBuffer.wrap(header);
  }

  /** The FlatBuffers table {@code Message}. */
  public ByteBuffer metadata() {
    return header().position(MessageFraming.PREFIX_BYTES).slice();
  }

  public long bodyLength() {
    return bodyLength;
  }

  /** The bytes of the whole message. */
  public long length() {
    return header.length + bodyLength;
  }

  /** Puts the whole message into a direct buffer. */
  public void writeTo(ByteBuffer direct) {
    direct.put(header);
    writeBody(direct);
  }

  /** Puts the body into a direct buffer. */
  void writeBody(ByteBuffer direct) {
    Objects.checkFromIndexSize(direct.position(), bodyLength, direct.limit());
    try {
      writeBody(Memory.addressOf(direct) + direct.position());
    } finally {
      Reference.reachabilityFence(direct);
    }
    direct.position(direct.position() + (int) bodyLength);
  }

  /** Fills exactly {@link #bodyLength} bytes. */
  public void writeBody(long address) {
    long at = address;
    for (BodyBuffer buffer : buffers) {
      long padded = MessageFraming.padded(buffer.length());
      if (padded > 0) {
        Memory.putLong(at + padded - Long.BYTES, 0);
        buffer.writer().accept(at);
      }
      at += padded;
    }
  }
}
