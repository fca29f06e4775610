package dev.glint.python.rdd;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.glint.core.task.Cancellation;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/**
 * Serves the Python process that started this one, on the standard streams, which no other process
 * can reach. Each call runs on a thread of its own. {@code glint/_driver/gateway.py} is the other
 * end.
 */
final class Gateway {
  private static final byte[] GREETING = "glint-python-gateway\n".getBytes(US_ASCII);
  private static final int BUFFER_BYTES = 64 << 10;

  private final InputStream in;
  private final OutputStream out;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Map<Integer, Cancellation> running = new ConcurrentHashMap<>();

  Gateway(InputStream in, OutputStream out) {
    this.in = new BufferedInputStream(in, BUFFER_BYTES);
    this.out = new BufferedOutputStream(out, BUFFER_BYTES);
  }

  /** Returns when Python says so or is gone, with all jobs, workers and files ended. */
  void serve() throws IOException {
    out.write(GREETING);
    GatewayRequest start = GatewayRequest.read(in);
    PythonContext context;
    try {
      context = new PythonContext(start.next(), Path.of(start.text()));
    } catch (RuntimeException e) {
      reply(start, GatewayFailure.kind(e), GatewayFailure.message(e));
      return;
    }

    // A signal, or the end of the parent, does not pass through the loop.
    Runtime.getRuntime().addShutdownHook(new Thread(context::close, "glint-python-stop"));
    try (context) {
      reply(start, null, context.describe());
      serve(new GatewayCalls(context));
    } catch (EOFException parentEnded) {
      // There is nobody left to tell.
    } finally {
      threads.shutdown();
    }
  }

  private void serve(GatewayCalls calls) throws IOException {
    while (true) {
      GatewayRequest request = GatewayRequest.read(in);
      calls.release(request.released());
      if (request.method().equals("stop")) {
        return;
      } else if (request.method().equals("cancel")) {
        running.getOrDefault(request.id(), new Cancellation()).cancel("it was interrupted");
      } else {
        Cancellation cancellation = new Cancellation();
        running.put(request.id(), cancellation);
        threads.execute(() -> answer(request, calls, cancellation));
      }
    }
  }

  private void answer(GatewayRequest request, GatewayCalls calls, Cancellation cancellation) {
    String error = null;
    Object answer;
    try (Cancellation.Binding ignored = cancellation.bind()) {
      answer = calls.answer(request);
    } catch (Throwable e) {
      error = GatewayFailure.kind(e);
      answer = GatewayFailure.message(e);
    }
    running.remove(request.id());
    reply(request, error, answer);
  }

  private synchronized void reply(
      GatewayRequest request, @Nullable String error, @Nullable Object answer) {
    try {
      PickleWriter.write(out, request.id(), error, answer);
      out.flush();
    } catch (IOException parentEnded) {
      // The loop finds the end of its input next.
    }
  }
}
