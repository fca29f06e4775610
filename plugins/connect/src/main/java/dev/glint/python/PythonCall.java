package dev.glint.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.core.task.Cancellation;
import dev.glint.error.PythonErrors;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One run of a handler in a worker, used by one thread. Input is written while {@link #receive}
 * waits, and is produced only as fast as the worker takes it. So the handler may read and write in
 * any order without deadlock, and both sides work at once.
 *
 * <p>A frame is a big-endian length and that many bytes. A negative length is a signal; {@code
 * glint_worker/channel.py} has the same ones.
 */
public final class PythonCall implements AutoCloseable {
  /** The end of the input, or of the output. */
  private static final int END = -1;

  /** From the worker: the next frame is a traceback, and then comes the end. */
  private static final int FAILED = -2;

  /** To the worker: the input ends early, as no more output is wanted. */
  private static final int ABANDONED = -3;

  /** How long an abandoned handler has to return, before its worker is killed. */
  private static final Duration GRACE = Duration.ofMillis(100);

  /** The JDK copies all of a heap buffer for each transfer, however little the socket takes. */
  private static final int MAX_TRANSFER = 256 << 10;

  private final PythonPool pool;
  private final PythonWorker worker;
  private final Duration timeout;
  private final Deque<ByteBuffer> outgoing = new ArrayDeque<>();
  private final ByteBuffer prefix = ByteBuffer.allocate(Integer.BYTES);
  private @Nullable ByteBuffer incoming;
  private @Nullable Supplier<@Nullable ByteBuffer> source;
  private @Nullable String traceback;
  private long allowance = Long.MAX_VALUE / 2;
  private boolean inputEnded;
  private boolean outputEnded;
  private boolean failing;
  private boolean broken;
  private boolean closed;

  PythonCall(PythonPool pool, PythonWorker worker, String header, Duration timeout) {
    this.pool = pool;
    this.worker = worker;
    this.timeout = timeout;
    send(header.getBytes(UTF_8));
  }

  /**
   * Whether this worker meets {@code key} for the first time, so that what it can keep between
   * calls is sent once. A call that fails or is closed early may not have delivered it.
   */
  public boolean isFirstUse(Object key) {
    return worker.remember(key);
  }

  /** Queues one frame, ahead of those that the stream has yet to give. */
  public void send(byte[] frame) {
    enqueue(ByteBuffer.wrap(frame));
  }

  /** Gives the rest of the input, which ends when {@code frames} does. */
  public void stream(Iterator<byte[]> frames) {
    stream(() -> frames.hasNext() ? ByteBuffer.wrap(frames.next()) : null);
  }

  /**
   * Gives the rest of the input, which ends with null. A buffer is sent in full before the next is
   * asked for, so it may be reused.
   */
  public void stream(Supplier<@Nullable ByteBuffer> frames) {
    source = frames;
  }

  /** For a handler that answers every frame: keeps the input so few frames ahead of the output. */
  public void limitUnanswered(int frames) {
    allowance = frames;
  }

  /**
   * An empty direct buffer for a frame of the stream, which is valid until this is called again.
   */
  public ByteBuffer frameBuffer(int length) {
    return worker.buffer(length);
  }

  /**
   * The handler's next frame, or null once it has returned. What it raised is thrown as {@link
   * PythonErrors#raised}.
   */
  public byte @Nullable [] receive() {
    long quietSince = System.nanoTime();
    while (!outputEnded) {
      Cancellation.checkCaller();
      try {
        flush();
        byte[] frame = read();
        if (frame != null) {
          allowance++;
          return frame;
        }
        if (outputEnded) {
          break;
        }
        if (produce() || worker.await(!outgoing.isEmpty())) {
          quietSince = System.nanoTime();
        } else if (!worker.isAlive()) {
          throw new EOFException();
        } else if (timeout.toNanos() > 0 && System.nanoTime() - quietSince > timeout.toNanos()) {
          broken = true;
          throw PythonErrors.silent(timeout);
        }
      } catch (IOException e) {
        broken = true;
        Cancellation.checkCaller();
        throw PythonErrors.crashed(worker.describeEnd());
      }
    }
    if (traceback != null) {
      throw PythonErrors.raised(traceback);
    }
    return null;
  }

  /** Queues the stream's next frame or its end, if all before it is written. */
  private boolean produce() {
    if (source == null || inputEnded || allowance == 0 || !outgoing.isEmpty()) {
      return false;
    }
    ByteBuffer frame = source.get();
    if (frame == null) {
      endInput(END);
    } else {
      allowance--;
      enqueue(frame);
    }
    return true;
  }

  private void enqueue(ByteBuffer frame) {
    outgoing.add(ByteBuffer.allocate(Integer.BYTES).putInt(0, frame.remaining()));
    outgoing.add(frame);
  }

  private void endInput(int signal) {
    if (!inputEnded) {
      inputEnded = true;
      outgoing.add(ByteBuffer.allocate(Integer.BYTES).putInt(0, signal));
    }
  }

  /** Writes what the socket takes without waiting. */
  private void flush() throws IOException {
    while (!outgoing.isEmpty() && transfer(outgoing.element(), true)) {
      outgoing.remove();
    }
  }

  /** Reads what has arrived, and gives the frame of output that this completes, if any. */
  @SuppressWarnings("ByteBufferBackingArray") // It is allocated here.
  private byte @Nullable [] read() throws IOException {
    while (!outputEnded) {
      if (incoming != null) {
        if (!transfer(incoming, false)) {
          return null;
        }
        byte[] frame = incoming.array();
        incoming = null;
        if (!failing) {
          return frame;
        }
        traceback = new String(frame, UTF_8);
      }
      if (!transfer(prefix, false)) {
        return null;
      }
      int length = prefix.getInt(0);
      prefix.clear();
      switch (length) {
        case END -> outputEnded = true;
        case FAILED -> failing = true;
        default -> incoming = ByteBuffer.allocate(length);
      }
    }
    return null;
  }

  /** Moves bytes until the socket would block; true if the buffer is finished. */
  private boolean transfer(ByteBuffer buffer, boolean writing) throws IOException {
    while (buffer.hasRemaining()) {
      ByteBuffer part =
          buffer.slice(
              buffer.position(),
              buffer.isDirect() ? buffer.remaining() : Math.min(buffer.remaining(), MAX_TRANSFER));
      int moved = writing ? worker.socket().write(part) : worker.socket().read(part);
      if (moved < 0) {
        throw new EOFException();
      }
      buffer.position(buffer.position() + moved);
      if (part.hasRemaining()) {
        return false;
      }
    }
    return true;
  }

  /** Gives the worker back to the pool, or kills it if the handler does not return promptly. */
  @Override
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    boolean reusable = false;
    try {
      reusable = !broken && finish();
    } finally {
      outputEnded = true;
      if (reusable) {
        pool.release(worker);
      } else {
        pool.discard(worker);
      }
    }
  }

  private boolean finish() {
    endInput(ABANDONED);
    long began = System.nanoTime();
    try {
      while (!Thread.currentThread().isInterrupted()
          && System.nanoTime() - began < GRACE.toNanos()) {
        flush();
        boolean discarded = read() != null;
        if (outputEnded && outgoing.isEmpty()) {
          return true;
        }
        if (!discarded) {
          worker.await(!outgoing.isEmpty());
        }
      }
      return false;
    } catch (IOException e) {
      return false;
    }
  }
}
