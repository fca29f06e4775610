package dev.glint.formats.arrow;

import com.google.flatbuffers.FlatBufferBuilder;
import dev.glint.error.GeneralErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Buffer;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.formats.file.BatchWriter;
import dev.glint.formats.file.WriterFactory;
import dev.glint.formats.file.Zstandard;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.arrow.flatbuf.Footer;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.MetadataVersion;

/** Writes one file or stream, in batches of some megabytes. */
final class ArrowWriter implements BatchWriter {
  private static final int BATCH_ROWS = 1 << 16;
  private static final long BATCH_BYTES = 4 << 20;

  private final Factory settings;
  private final OutputStream out;
  private final BatchBuilder pending;
  private final Buffer scratch;
  private final List<Written> batches = new ArrayList<>();
  private final long maxBytes;
  private long position;

  private record Written(long position, int metadataLength, long bodyLength) {}

  /** Makes the writer of each file. */
  record Factory(StructType schema, BodyCodec codec, boolean stream) implements WriterFactory {
    @Override
    public String suffix() {
      return stream ? ".arrows" : ".arrow";
    }

    @Override
    public BatchWriter create(OutputStream out, Arena arena) throws IOException {
      return new ArrowWriter(this, out, arena);
    }
  }

  private ArrowWriter(Factory settings, OutputStream out, Arena arena) throws IOException {
    this.settings = settings;
    this.out = out;
    this.scratch = arena.newBuffer();
    this.maxBytes = Math.min(BATCH_BYTES, arena.limits().writerBytes() / 2);
    this.pending =
        new BatchBuilder(
            settings.schema.toList().stream().map(StructField::dataType).toList(), arena);
    if (!settings.stream) {
      writePadded(MessageReader.MAGIC.getBytes(StandardCharsets.US_ASCII));
    }
    FlatBufferBuilder metadata = new FlatBufferBuilder();
    int schema = SchemaEncoder.encode(settings.schema, metadata);
    writePadded(MessageFraming.header(metadata, MessageHeader.Schema, schema, 0));
  }

  @Override
  public void write(Batch batch) throws IOException {
    pending.append(batch);
    if (pending.size() >= BATCH_ROWS || pending.sizeInBytes() >= maxBytes) {
      flush();
    }
  }

  @Override
  public void finish() throws IOException {
    if (pending.size() > 0) {
      flush();
    }
    writePadded(MessageFraming.endOfStream());
    if (!settings.stream) {
      byte[] footer = footer();
      out.write(footer);
      out.write(
          ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putInt(footer.length).array());
      out.write(MessageReader.MAGIC.getBytes(StandardCharsets.US_ASCII));
    }
  }

  private void flush() throws IOException {
    BatchEncoder batch = new BatchEncoder(PackedBatch.of(pending), settings.schema);
    List<byte[]> buffers = batch.buffers().stream().map(this::stored).toList();
    long[] lengths = buffers.stream().mapToLong(buffer -> buffer.length).toArray();
    byte[] header = batch.header(lengths, settings.codec);
    batches.add(new Written(position, header.length, MessageFraming.bodyLength(lengths)));
    writePadded(header);
    for (byte[] buffer : buffers) {
      writePadded(buffer);
    }
    pending.reset();
  }

  private byte[] stored(BatchEncoder.BodyBuffer buffer) {
    if (buffer.length() > 1 << 30) {
      throw GeneralErrors.limitExceeded("A column of one batch in an Arrow file", "1 GB");
    }
    byte[] bytes = new byte[(int) buffer.length()];
    buffer.writer().accept(scratch.ensure(bytes.length));
    Memory.copy(scratch.address(), bytes, 0, bytes.length);
    if (settings.codec == BodyCodec.NONE || bytes.length == 0) {
      return bytes;
    }
    byte[] compressed =
        settings.codec == BodyCodec.ZSTD ? Zstandard.compress(bytes) : Lz4Frames.compress(bytes);
    return ByteBuffer.allocate(8 + compressed.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putLong(bytes.length)
        .put(compressed)
        .array();
  }

  private byte[] footer() {
    FlatBufferBuilder metadata = new FlatBufferBuilder();
    int schema = SchemaEncoder.encode(settings.schema, metadata);
    Footer.startDictionariesVector(metadata, 0);
    int dictionaries = metadata.endVector();
    Footer.startRecordBatchesVector(metadata, batches.size());
    for (int i = batches.size() - 1; i >= 0; i--) {
      Written batch = batches.get(i);
      org.apache.arrow.flatbuf.Block.createBlock(
          metadata, batch.position, batch.metadataLength, batch.bodyLength);
    }
    int blocks = metadata.endVector();
    metadata.finish(
        Footer.createFooter(metadata, MetadataVersion.V5, schema, dictionaries, blocks, 0));
    return MessageFraming.finished(metadata);
  }

  private void writePadded(byte[] bytes) throws IOException {
    int padding = -bytes.length & 7;
    out.write(bytes);
    out.write(new byte[padding]);
    position += (long) bytes.length + padding;
  }
}
