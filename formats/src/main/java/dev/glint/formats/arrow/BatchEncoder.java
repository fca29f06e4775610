package dev.glint.formats.arrow;

import com.google.flatbuffers.FlatBufferBuilder;
import dev.glint.error.GeneralErrors;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Layout;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.formats.file.Zstandard;
import dev.glint.sql.types.NullType;
import dev.glint.types.Kind;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.arrow.flatbuf.BodyCompression;
import org.apache.arrow.flatbuf.BodyCompressionMethod;
import org.apache.arrow.flatbuf.CompressionType;
import org.apache.arrow.flatbuf.FieldNode;
import org.apache.arrow.flatbuf.RecordBatch;

/** One batch as Arrow's buffers. */
final class BatchEncoder {
  private final BodyCodec codec;
  private final int rows;
  private final List<Node> nodes = new ArrayList<>();
  private final List<byte[]> buffers = new ArrayList<>();

  private record Node(int length, int nulls) {}

  BatchEncoder(BatchBuilder batch, BodyCodec codec) {
    this.codec = codec;
    this.rows = batch.size();
    for (int column = 0; column < batch.width(); column++) {
      add(batch.column(column));
    }
  }

  /** Each is padded to a multiple of 8 bytes in the body. */
  List<byte[]> buffers() {
    return buffers;
  }

  long bodyLength() {
    return buffers.stream().mapToLong(buffer -> buffer.length + 7L & -8).sum();
  }

  /**
   * Adds the batch's metadata to a builder, which takes its lists backwards; returns its offset.
   */
  int describe(FlatBufferBuilder out) {
    RecordBatch.startNodesVector(out, nodes.size());
    for (int i = nodes.size() - 1; i >= 0; i--) {
      FieldNode.createFieldNode(out, nodes.get(i).length, nodes.get(i).nulls);
    }
    int nodeList = out.endVector();
    RecordBatch.startBuffersVector(out, buffers.size());
    long offset = bodyLength();
    for (int i = buffers.size() - 1; i >= 0; i--) {
      offset -= buffers.get(i).length + 7L & -8;
      org.apache.arrow.flatbuf.Buffer.createBuffer(out, offset, buffers.get(i).length);
    }
    int bufferList = out.endVector();
    byte code = codec == BodyCodec.ZSTD ? CompressionType.ZSTD : CompressionType.LZ4_FRAME;
    int compression =
        codec == BodyCodec.NONE
            ? 0
            : BodyCompression.createBodyCompression(out, code, BodyCompressionMethod.BUFFER);
    return RecordBatch.createRecordBatch(out, rows, nodeList, bufferList, compression, 0);
  }

  private void add(FlatVector vector) {
    int size = vector.size();
    if (vector.type() instanceof NullType) {
      nodes.add(new Node(size, size));
      return;
    }
    int nulls = 0;
    for (int row = 0; row < size && vector.mayHaveNulls(); row++) {
      nulls += vector.isNull(row) ? 1 : 0;
    }
    nodes.add(new Node(size, nulls));
    addBuffer(nulls == 0 ? new byte[0] : copy(vector.validityAddress(), (size + 7) >>> 3));
    if (vector instanceof StructVector structs) {
      for (int i = 0; i < structs.fieldCount(); i++) {
        add(structs.field(i));
      }
    } else if (vector instanceof ListVector lists) {
      addOffsets(lists.offsetsAddress(), size);
      add(lists.elements());
    } else if (vector instanceof BytesVector bytes) {
      addOffsets(bytes.offsetsAddress(), size);
      addBuffer(copy(bytes.dataAddress(), bytes.dataLength()));
    } else {
      addBuffer(values((FixedVector) vector));
    }
  }

  private void addOffsets(long address, int size) {
    addBuffer(size == 0 ? new byte[4] : copy(address, 4L * size + 4));
  }

  /** What lies under a NULL is cleared, since it may be left over from other data. */
  private static byte[] values(FixedVector vector) {
    int size = vector.size();
    Kind kind = Kind.of(vector.type());
    if (kind == Kind.BOOLEAN) {
      byte[] bits = new byte[(size + 7) >>> 3];
      for (int row = 0; row < size; row++) {
        bits[row >>> 3] |=
            (byte) (!vector.isNull(row) && vector.getBoolean(row) ? 1 << (row & 7) : 0);
      }
      return bits;
    }
    boolean wide = kind == Kind.DECIMAL || kind == Kind.CALENDAR_INTERVAL;
    int width = wide ? 16 : vector.layout().width();
    byte[] bytes = wide ? wideValues(vector, kind) : copy(vector.address(), (long) size * width);
    for (int row = 0; row < size && vector.mayHaveNulls(); row++) {
      if (vector.isNull(row)) {
        Arrays.fill(bytes, row * width, (row + 1) * width, (byte) 0);
      }
    }
    return bytes;
  }

  private static byte[] wideValues(FixedVector vector, Kind kind) {
    ByteBuffer out =
        ByteBuffer.allocate(limited(16L * vector.size())).order(ByteOrder.LITTLE_ENDIAN);
    for (int row = 0; row < vector.size(); row++) {
      if (vector.layout() == Layout.INT64) {
        out.putLong(vector.getLong(row)).putLong(vector.getLong(row) >> 63);
      } else {
        long high = vector.isNull(row) ? 0 : vector.getHigh(row);
        out.putLong(vector.getLow(row)).putLong(kind == Kind.DECIMAL ? high : nanoseconds(high));
      }
    }
    return out.array();
  }

  private static long nanoseconds(long micros) {
    if (micros > Long.MAX_VALUE / 1000 || micros < Long.MIN_VALUE / 1000) {
      throw GeneralErrors.limitExceeded(
          "The time part of an interval in an Arrow file", "292 years");
    }
    return micros * 1000;
  }

  private static byte[] copy(long address, long length) {
    byte[] bytes = new byte[limited(length)];
    Memory.copy(address, bytes, 0, bytes.length);
    return bytes;
  }

  private static int limited(long length) {
    if (length > 1 << 30) {
      throw GeneralErrors.limitExceeded("A column of one batch in an Arrow file", "1 GB");
    }
    return (int) length;
  }

  private void addBuffer(byte[] bytes) {
    if (codec == BodyCodec.NONE || bytes.length == 0) {
      buffers.add(bytes);
      return;
    }
    byte[] stored = codec == BodyCodec.ZSTD ? Zstandard.compress(bytes) : Lz4Frames.compress(bytes);
    ByteBuffer out = ByteBuffer.allocate(8 + stored.length).order(ByteOrder.LITTLE_ENDIAN);
    buffers.add(out.putLong(bytes.length).put(stored).array());
  }
}
