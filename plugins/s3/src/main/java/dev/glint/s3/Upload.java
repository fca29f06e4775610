package dev.glint.s3;

import dev.glint.core.fs.ParallelIo;
import dev.glint.core.memory.MemoryPool;
import dev.glint.core.task.Task;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.s3.model.CompletedPart;

/**
 * The stream of a new object, which appears when it is closed. A large one goes up in parts,
 * several at a time if its task has the memory. After any failure it is aborted, and never appears.
 */
final class Upload extends OutputStream {
  private static final int FIRST_BUFFER_BYTES = 8 << 10;
  private static final int MAX_PARTS_UNDER_WAY = 4;

  /** An object has at most 10,000 parts, so they double in size after each so many. */
  private static final int PARTS_OF_ONE_SIZE = 1000;

  private static final int MAX_PART_BYTES = 1 << 30;

  private final ObjectWrites writes;
  private final String path;
  private final @Nullable Task task = Task.currentOrNull();
  private final List<CompletableFuture<CompletedPart>> parts = new ArrayList<>();
  private int partBytes;
  private byte[] buffer = new byte[FIRST_BUFFER_BYTES];
  private int filled;
  private ObjectWrites.@Nullable Multipart multipart;
  private boolean failed;
  private boolean closed;

  Upload(ObjectWrites writes, String path, int partBytes) {
    this.writes = writes;
    this.path = path;
    this.partBytes = partBytes;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    if (closed || failed) {
      throw new IOException("The upload of " + path + " has ended.");
    }
    failed = true;
    for (int done = 0; done < length; ) {
      if (filled == partBytes) {
        sendPart();
      }
      int count = Math.min(length - done, partBytes - filled);
      if (filled + count > buffer.length) {
        buffer =
            Arrays.copyOf(
                buffer, (int) Math.min(partBytes, Math.max(filled + count, 2L * buffer.length)));
      }
      System.arraycopy(bytes, offset + done, buffer, filled, count);
      filled += count;
      done += count;
    }
    failed = false;
  }

  private void sendPart() throws IOException {
    if (multipart == null) {
      multipart = writes.begin(path);
    }
    if (parts.size() >= MAX_PARTS_UNDER_WAY) {
      ParallelIo.await(parts.get(parts.size() - MAX_PARTS_UNDER_WAY));
    }
    int number = parts.size() + 1;
    if (task != null && task.memoryPool().tryReserve(buffer.length)) {
      parts.add(inBackground(multipart, number, buffer, filled, task.memoryPool()));
      buffer = new byte[buffer.length];
    } else {
      parts.add(CompletableFuture.completedFuture(multipart.putPart(number, buffer, filled)));
    }
    filled = 0;
    if (number % PARTS_OF_ONE_SIZE == 0) {
      partBytes = (int) Math.min(MAX_PART_BYTES, 2L * partBytes);
    }
  }

  private static CompletableFuture<CompletedPart> inBackground(
      ObjectWrites.Multipart upload, int number, byte[] bytes, int length, MemoryPool reservedIn) {
    return CompletableFuture.supplyAsync(
        () -> {
          try {
            return upload.putPart(number, bytes, length);
          } catch (IOException e) {
            throw new CompletionException(e);
          } finally {
            reservedIn.release(bytes.length);
          }
        },
        ParallelIo.background());
  }

  @Override
  public void close() throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    try (ObjectWrites.Multipart upload = multipart) {
      try {
        finish(upload);
      } finally {
        // A part that arrived after the abort would be stored for good.
        parts.forEach(part -> part.exceptionally(failure -> null).join());
      }
    }
  }

  private void finish(ObjectWrites.@Nullable Multipart upload) throws IOException {
    if (failed || (task != null && (task.failure() != null || task.isCancelled()))) {
      throw new IOException("The upload of " + path + " was given up after a failure.");
    } else if (upload == null) {
      writes.put(path, buffer, filled);
      return;
    }
    parts.add(CompletableFuture.completedFuture(upload.putPart(parts.size() + 1, buffer, filled)));
    List<CompletedPart> sent = new ArrayList<>();
    for (CompletableFuture<CompletedPart> part : parts) {
      sent.add(ParallelIo.await(part));
    }
    upload.complete(sent);
  }
}
