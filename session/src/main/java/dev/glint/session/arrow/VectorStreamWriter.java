package dev.glint.session.arrow;

import dev.glint.error.GeneralErrors;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.dictionary.DictionaryProvider;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.ipc.ArrowStreamWriter;
import org.apache.arrow.vector.ipc.WriteChannel;
import org.apache.arrow.vector.ipc.message.ArrowBlock;
import org.apache.arrow.vector.ipc.message.ArrowDictionaryBatch;
import org.apache.arrow.vector.ipc.message.ArrowRecordBatch;
import org.apache.arrow.vector.ipc.message.MessageSerializer;
import org.apache.arrow.vector.types.pojo.Field;
import org.jspecify.annotations.Nullable;

/**
 * Writes vectors of the Arrow that Glint itself depends on as an IPC stream. Arrow's own writer
 * views them as NIO buffers, which needs a JVM flag; this one reads their bytes.
 */
public final class VectorStreamWriter extends ArrowStreamWriter {
  private static final int BYTES_PER_STEP = 1 << 16;

  private final WriteChannel messages;

  private VectorStreamWriter(
      VectorSchemaRoot root,
      @Nullable DictionaryProvider dictionaries,
      WritableByteChannel channel) {
    super(root, dictionaries, channel);
    this.messages =
        new WriteChannel(channel) {
          @Override
          public void write(ArrowBuf buffer) throws IOException {
            byte[] step = new byte[(int) Math.min(BYTES_PER_STEP, buffer.readableBytes())];
            for (long at = buffer.readerIndex(); at < buffer.writerIndex(); at += step.length) {
              int length = (int) Math.min(step.length, buffer.writerIndex() - at);
              buffer.getBytes(at, step, 0, length);
              write(ByteBuffer.wrap(step, 0, length));
            }
          }
        };
  }

  public static void write(VectorSchemaRoot batch, WritableByteChannel channel) throws IOException {
    batch.getSchema().getFields().forEach(VectorStreamWriter::refuseDictionaries);
    try (VectorStreamWriter writer = new VectorStreamWriter(batch, null, channel)) {
      writer.writeBatch();
    }
  }

  public static void write(ArrowReader reader, WritableByteChannel channel) throws IOException {
    try (VectorStreamWriter writer =
        new VectorStreamWriter(reader.getVectorSchemaRoot(), reader, channel)) {
      while (reader.loadNextBatch()) {
        writer.writeBatch();
      }
    }
  }

  private static void refuseDictionaries(Field field) {
    if (field.getDictionary() != null) {
      throw GeneralErrors.unsupported(
          "the dictionary-encoded column `"
              + field.getName()
              + "` without its dictionary; pass an ArrowReader");
    }
    field.getChildren().forEach(VectorStreamWriter::refuseDictionaries);
  }

  @Override
  protected ArrowBlock writeRecordBatch(ArrowRecordBatch batch) throws IOException {
    return MessageSerializer.serialize(messages, batch, option);
  }

  @Override
  protected ArrowBlock writeDictionaryBatch(ArrowDictionaryBatch batch) throws IOException {
    return MessageSerializer.serialize(messages, batch, option);
  }
}
