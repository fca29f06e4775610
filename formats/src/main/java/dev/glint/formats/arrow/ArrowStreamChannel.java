package dev.glint.formats.arrow;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.sql.types.StructType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ReadOnlyBufferException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.ReadableByteChannel;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * Batches as the bytes of an Arrow IPC stream. The format is the same in every version of Arrow and
 * the channel is the JDK's, so Glint and the reader share no class and no memory.
 *
 * <p>Arrow's readers ask for a whole body at once, in the memory that their vectors will use. The
 * batch is then copied straight there. A smaller or heap buffer is served from a staging buffer.
 */
public final class ArrowStreamChannel implements ReadableByteChannel {
  /** Where the batches come from. */
  public interface Batches {
    /** The next batch, or null at the end. */
    @Nullable PackedBatch next() throws IOException;

    /** Stops the work, also while another thread waits in {@link #next}. It may be repeated. */
    void close();

    /** The exception that the reader is to get for one of the engine's. */
    IOException failure(RuntimeException cause);
  }

  private final StructType schema;
  private final Batches batches;
  private StreamMessage message;
  private boolean bodyIsDue;
  private ByteBuffer pending;
  private @Nullable ByteBuffer staging;
  private @Nullable IOException failure;
  private volatile boolean open = true;

  public ArrowStreamChannel(StructType schema, ZoneId zone, Batches batches) {
    this.schema = schema;
    this.batches = batches;
    this.message = StreamMessage.ofSchema(schema, zone);
    this.pending = message.header();
  }

  /** After a failure every call fails, so that a part of a result is never taken for the whole. */
  @Override
  public synchronized int read(ByteBuffer into) throws IOException {
    if (!open) {
      throw new ClosedChannelException();
    } else if (into.isReadOnly()) {
      throw new ReadOnlyBufferException();
    } else if (failure == null) {
      try {
        return into.hasRemaining() ? fill(into) : 0;
      } catch (IOException e) {
        failure = e;
      } catch (RuntimeException e) {
        failure = batches.failure(e);
      }
      batches.close();
    }
    throw failure;
  }

  private int fill(ByteBuffer into) throws IOException {
    if (!pending.hasRemaining()) {
      if (bodyIsDue) {
        bodyIsDue = false;
        if (into.isDirect() && into.remaining() >= message.bodyLength()) {
          message.writeBody(into);
          return (int) message.bodyLength();
        }
        pending = stagedBody();
      } else if (message == StreamMessage.END) {
        return -1;
      } else {
        PackedBatch batch = batches.next();
        message = batch == null ? StreamMessage.END : StreamMessage.ofBatch(batch, schema);
        pending = message.header();
        bodyIsDue = message.bodyLength() > 0;
      }
    }
    int count = Math.min(into.remaining(), pending.remaining());
    into.put(pending.slice(pending.position(), count));
    pending.position(pending.position() + count);
    return count;
  }

  private ByteBuffer stagedBody() {
    long length = message.bodyLength();
    if (length > Integer.MAX_VALUE) {
      throw GeneralErrors.limitExceeded("The data of one batch", "2 GB");
    } else if (staging == null || staging.capacity() < length) {
      staging = ByteBuffer.allocateDirect((int) Math.min(length + length / 2, Integer.MAX_VALUE));
    }
    message.writeBody(staging.clear());
    return staging.flip();
  }

  @Override
  public boolean isOpen() {
    return open;
  }

  @Override
  public void close() {
    open = false;
    batches.close();
  }
}
