package dev.glint.sql;

import java.io.IOException;
import java.nio.channels.WritableByteChannel;

/**
 * Writes batches for Glint to read, with any version of Arrow.
 *
 * <pre>{@code
 * channel -> {
 *   try (var writer = new ArrowStreamWriter(reader.getVectorSchemaRoot(), reader, channel)) {
 *     while (reader.loadNextBatch()) {
 *       writer.writeBatch();
 *     }
 *   }
 * }
 * }</pre>
 */
@FunctionalInterface
public interface ArrowProducer {
  /**
   * Writes one whole Arrow IPC stream. It is called once, on the caller's thread, and may close the
   * channel. If it throws, what it has written is dropped.
   */
  void writeTo(WritableByteChannel channel) throws IOException;
}
