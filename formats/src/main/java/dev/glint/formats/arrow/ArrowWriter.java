package dev.glint.formats.arrow;

import com.google.flatbuffers.FlatBufferBuilder;
import dev.glint.error.GeneralErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.formats.file.BatchWriter;
import dev.glint.formats.file.WriterFactory;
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
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.MetadataVersion;

/** Writes one file or stream, in batches of some megabytes. */
final class ArrowWriter implements BatchWriter {
  private static final int BATCH_ROWS = 1 << 16;
  private static final long BATCH_BYTES = 4 << 20;

  private final Factory settings;
  private final OutputStream out;
  private final BatchBuilder pending;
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
    this.maxBytes = Math.min(BATCH_BYTES, arena.limits().writerBytes() / 2);
    this.pending =
        new BatchBuilder(
            settings.schema.toList().stream().map(StructField::dataType).toList(), arena);
    if (!settings.stream) {
      writePadded(MessageReader.MAGIC.getBytes(StandardCharsets.US_ASCII));
    }
    FlatBufferBuilder metadata = new FlatBufferBuilder();
    writeMessage(
        metadata, MessageHeader.Schema, SchemaEncoder.encode(settings.schema, metadata), 0);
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
    writePadded(integers(MessageReader.CONTINUATION, 0));
    if (!settings.stream) {
      byte[] footer = footer();
      out.write(footer);
      out.write(integers(footer.length));
      out.write(MessageReader.MAGIC.getBytes(StandardCharsets.US_ASCII));
    }
  }

  private void flush() throws IOException {
    BatchEncoder batch = new BatchEncoder(pending, settings.codec);
    FlatBufferBuilder metadata = new FlatBufferBuilder();
    long start = position;
    writeMessage(metadata, MessageHeader.RecordBatch, batch.describe(metadata), batch.bodyLength());
    batches.add(new Written(start, (int) (position - start), batch.bodyLength()));
    for (byte[] buffer : batch.buffers()) {
      writePadded(buffer);
    }
    pending.reset();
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
    return finished(metadata);
  }

  private void writeMessage(FlatBufferBuilder metadata, byte type, int header, long bodyLength)
      throws IOException {
    metadata.finish(
        Message.createMessage(metadata, MetadataVersion.V5, type, header, bodyLength, 0));
    byte[] bytes = finished(metadata);
    writePadded(integers(MessageReader.CONTINUATION, bytes.length + 7 & -8));
    writePadded(bytes);
  }

  private static byte[] finished(FlatBufferBuilder metadata) {
    if (metadata.offset() > MessageReader.MAX_METADATA) {
      throw GeneralErrors.limitExceeded("The metadata of an Arrow file", "64 MB");
    }
    return metadata.sizedByteArray();
  }

  private void writePadded(byte[] bytes) throws IOException {
    int padding = -bytes.length & 7;
    out.write(bytes);
    out.write(new byte[padding]);
    position += (long) bytes.length + padding;
  }

  private static byte[] integers(int... values) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asIntBuffer().put(values);
    return bytes.array();
  }
}
