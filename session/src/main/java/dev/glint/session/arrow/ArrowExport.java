package dev.glint.session.arrow;

import dev.glint.execution.vector.PackedBatch;
import dev.glint.formats.arrow.StreamMessage;
import dev.glint.session.BatchCursor;
import java.io.IOException;
import java.time.ZoneId;
import java.util.function.UnaryOperator;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.ipc.message.MessageSerializer;
import org.apache.arrow.vector.types.pojo.Schema;

/**
 * A running query as a reader of the Arrow that Glint itself depends on. It loads the messages of
 * the IPC stream by address, since Arrow's own stream reader needs a JVM flag.
 */
public final class ArrowExport extends ArrowReader {
  private final BatchCursor cursor;
  private final ZoneId zone;
  private final UnaryOperator<RuntimeException> translation;
  private long bytesRead;

  private ArrowExport(
      BatchCursor cursor,
      ZoneId zone,
      BufferAllocator allocator,
      UnaryOperator<RuntimeException> translation) {
    super(allocator);
    this.cursor = cursor;
    this.zone = zone;
    this.translation = translation;
  }

  /**
   * A reader that closes the cursor, and that throws what {@code translation} makes of the query's
   * failure.
   */
  public static ArrowReader reader(
      BatchCursor cursor,
      ZoneId zone,
      BufferAllocator allocator,
      UnaryOperator<RuntimeException> translation) {
    return new ArrowExport(cursor, zone, allocator, translation);
  }

  @Override
  public boolean loadNextBatch() throws IOException {
    prepareLoadNextBatch();
    try {
      PackedBatch batch = cursor.nextPacked();
      if (batch != null) {
        load(StreamMessage.ofBatch(batch, cursor.schema()));
      }
      return batch != null;
    } catch (RuntimeException e) {
      cursor.close();
      throw translation.apply(e);
    }
  }

  private void load(StreamMessage message) throws IOException {
    try (ArrowBuf body = allocator.buffer(message.bodyLength())) {
      message.writeBody(body.memoryAddress());
      // Deserializing gives up one reference to the body.
      body.getReferenceManager().retain();
      loadRecordBatch(
          MessageSerializer.deserializeRecordBatch(
              Message.getRootAsMessage(message.metadata()), body));
      bytesRead += message.bodyLength();
    }
  }

  @Override
  public long bytesRead() {
    return bytesRead;
  }

  @Override
  protected void closeReadSource() {
    cursor.close();
  }

  @Override
  protected Schema readSchema() {
    return MessageSerializer.deserializeSchema(
        Message.getRootAsMessage(StreamMessage.ofSchema(cursor.schema(), zone).metadata()));
  }
}
