package dev.glint.formats.arrow;

import com.google.flatbuffers.FlatBufferBuilder;
import dev.glint.error.GeneralErrors;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.variant.Variants;
import dev.glint.execution.vector.Layout;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.PackedColumn;
import dev.glint.sql.types.NullType;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.VariantType;
import dev.glint.types.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.LongConsumer;
import org.apache.arrow.flatbuf.BodyCompression;
import org.apache.arrow.flatbuf.BodyCompressionMethod;
import org.apache.arrow.flatbuf.CompressionType;
import org.apache.arrow.flatbuf.FieldNode;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.RecordBatch;

/**
 * One batch as Arrow's buffers. Nothing is copied until a buffer is written, and then it goes
 * straight from the packed batch to its destination.
 */
final class BatchEncoder {

  private static final int WIDE_BYTES = 16;

  private final int rows;
  private final List<Node> nodes = new ArrayList<>();
  private final List<BodyBuffer> buffers = new ArrayList<>();

  private record Node(int length, int nulls) {}

  /**
   * One buffer: {@code writer} puts exactly {@code length} bytes at the address that it is given.
   */
  record BodyBuffer(long length, LongConsumer writer) {}

  BatchEncoder(PackedBatch batch, StructType schema) {
    this.rows = batch.size();
    for (int column = 0; column < batch.width(); column++) {
      add(batch.locate(column, schema.apply(column).dataType()));
    }
  }

  List<BodyBuffer> buffers() {
    return buffers;
  }

  /** The start of the batch's message, for a body of buffers that are stored in so many bytes. */
  byte[] header(long[] lengths, BodyCodec codec) {
    // The builder takes its lists backwards.
    FlatBufferBuilder out = new FlatBufferBuilder();
    RecordBatch.startNodesVector(out, nodes.size());
    for (int i = nodes.size() - 1; i >= 0; i--) {
      FieldNode.createFieldNode(out, nodes.get(i).length, nodes.get(i).nulls);
    }
    int nodeList = out.endVector();
    RecordBatch.startBuffersVector(out, lengths.length);
    long bodyLength = MessageFraming.bodyLength(lengths);
    long offset = bodyLength;
    for (int i = lengths.length - 1; i >= 0; i--) {
      offset -= MessageFraming.padded(lengths[i]);
      org.apache.arrow.flatbuf.Buffer.createBuffer(out, offset, lengths[i]);
    }
    int bufferList = out.endVector();
    byte code = codec == BodyCodec.ZSTD ? CompressionType.ZSTD : CompressionType.LZ4_FRAME;
    int compression =
        codec == BodyCodec.NONE
            ? 0
            : BodyCompression.createBodyCompression(out, code, BodyCompressionMethod.BUFFER);
    int batch = RecordBatch.createRecordBatch(out, rows, nodeList, bufferList, compression, 0);
    return MessageFraming.header(out, MessageHeader.RecordBatch, batch, bodyLength);
  }

  private void add(PackedColumn column) {
    int size = column.size();
    if (column.type() instanceof NullType) {
      nodes.add(new Node(size, size));
      return;
    }
    int nulls = column.nullCount();
    nodes.add(new Node(size, nulls));
    addCopy(column, Math.max(0, column.validity()), nulls == 0 ? 0 : (size + 7) >>> 3);
    if (column.type() instanceof VariantType) {
      addVariantPart(
          column,
          row -> Variants.valueStart(column.bytes(), column.start(row)),
          row -> column.start(row + 1));
      addVariantPart(
          column,
          row -> column.start(row) + Integer.BYTES,
          row -> Variants.valueStart(column.bytes(), column.start(row)));
      return;
    }
    Layout layout = column.layout();
    if (layout == Layout.BYTES || layout == Layout.LIST) {
      buffers.add(new BodyBuffer(4L * size + 4, to -> writeOffsets(column, to)));
    }
    if (layout == Layout.BYTES) {
      addCopy(column, column.values(), column.valuesLength());
    } else if (layout.width() > 0) {
      buffers.add(values(column, layout));
    }
    column.children().forEach(this::add);
  }

  /** Adds a binary field without NULLs, of a range of each row's bytes. */
  private void addVariantPart(PackedColumn column, IntUnaryOperator start, IntUnaryOperator end) {
    int size = column.size();
    int[] offsets = new int[size + 1];
    for (int row = 0; row < size; row++) {
      offsets[row + 1] =
          offsets[row] + (column.isNull(row) ? 0 : end.applyAsInt(row) - start.applyAsInt(row));
    }
    nodes.add(new Node(size, 0));
    addCopy(column, 0, 0);
    buffers.add(
        new BodyBuffer(4L * offsets.length, to -> Memory.copy(offsets, 0, to, offsets.length)));
    buffers.add(
        new BodyBuffer(
            offsets[size],
            to -> {
              for (int row = 0; row < size; row++) {
                if (!column.isNull(row)) {
                  Memory.copy(
                      column.bytes(),
                      start.applyAsInt(row),
                      to + offsets[row],
                      offsets[row + 1] - offsets[row]);
                }
              }
            }));
  }

  private void addCopy(PackedColumn column, int from, int length) {
    buffers.add(new BodyBuffer(length, to -> Memory.copy(column.bytes(), from, to, length)));
  }

  private static void writeOffsets(PackedColumn column, long to) {
    Memory.putInt(to, 0);
    Memory.copy(column.bytes(), column.ends(), to + 4, 4 * column.size());
  }

  private static BodyBuffer values(PackedColumn column, Layout layout) {
    Kind kind = Kind.of(column.type());
    if (kind == Kind.BOOLEAN) {
      return new BodyBuffer((column.size() + 7) >>> 3, to -> writeBits(column, to));
    }
    boolean widened = kind == Kind.DECIMAL && layout == Layout.INT64;
    int width = widened ? WIDE_BYTES : layout.width();
    return new BodyBuffer(
        (long) width * column.size(),
        to -> {
          if (widened) {
            writeWidened(column, to);
          } else {
            Memory.copy(column.bytes(), column.values(), to, column.valuesLength());
          }
          clearNulls(column, width, to);
          if (kind == Kind.CALENDAR_INTERVAL) {
            convertToNanoseconds(column.size(), to);
          }
        });
  }

  private static void writeBits(PackedColumn column, long to) {
    byte[] bytes = column.bytes();
    for (int first = 0; first < column.size(); first += 8) {
      int bits = 0;
      for (int bit = Math.min(8, column.size() - first) - 1; bit >= 0; bit--) {
        bits = bits << 1 | bytes[column.values() + first + bit] & 1;
      }
      int valid = column.validity() < 0 ? -1 : bytes[column.validity() + (first >>> 3)];
      Memory.putByte(to + (first >>> 3), (byte) (bits & valid));
    }
  }

  private static void writeWidened(PackedColumn column, long to) {
    for (int row = 0; row < column.size(); row++) {
      long value = column.integer(row);
      Memory.putLong(to + (long) WIDE_BYTES * row, value);
      Memory.putLong(to + (long) WIDE_BYTES * row + Long.BYTES, value >> 63);
    }
  }

  /** What lies under a NULL may be left over from other data, which must not leave the engine. */
  private static void clearNulls(PackedColumn column, int width, long to) {
    for (int row = column.nextNull(0); row < column.size(); row = column.nextNull(row + 1)) {
      for (int i = 0; i < width; i++) {
        Memory.putByte(to + (long) width * row + i, (byte) 0);
      }
    }
  }

  private static void convertToNanoseconds(int size, long intervals) {
    for (int row = 0; row < size; row++) {
      long at = intervals + (long) WIDE_BYTES * row + Long.BYTES;
      long micros = Memory.getLong(at);
      if (micros > Long.MAX_VALUE / 1000 || micros < Long.MIN_VALUE / 1000) {
        throw GeneralErrors.limitExceeded("The time part of an interval in Arrow", "292 years");
      }
      Memory.putLong(at, micros * 1000);
    }
  }
}
