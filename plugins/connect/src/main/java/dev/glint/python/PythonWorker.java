package dev.glint.python;

import dev.glint.core.task.Cancellation;
import dev.glint.error.PythonErrors;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * One Python process and the socket to it. The socket's name is in a folder that only this user can
 * enter, and is removed once connected. The process kills itself and its children when its standard
 * input closes, which also happens when the JVM is killed.
 */
final class PythonWorker {
  /** How often a wait looks for cancellation, and for the end of the process. */
  private static final long POLL_MILLIS = 50;

  private static final long START_SECONDS = 120;
  private static final int SOCKET_BUFFER_BYTES = 1 << 20;
  private static final int MAX_KEPT_BUFFER_BYTES = 16 << 20;

  /** A socket's whole path must fit in about 100 bytes. */
  private static final int MAX_FOLDER_LENGTH = 50;

  private static final String READ_BOOTSTRAP =
      "import sys; exec(sys.stdin.buffer.read(int(sys.argv[1])))  # glint_worker";

  private final Process process;
  private final SocketChannel socket;
  private final Selector selector;
  private final SelectionKey key;
  private final Set<Object> known = new HashSet<>();
  private long idleSince;
  private ByteBuffer buffer = ByteBuffer.allocateDirect(0);

  private PythonWorker(Process process, SocketChannel socket) throws IOException {
    this.process = process;
    this.socket = socket;
    socket.configureBlocking(false);
    socket.setOption(StandardSocketOptions.SO_SNDBUF, SOCKET_BUFFER_BYTES);
    selector = Selector.open();
    key = socket.register(selector, 0);
  }

  static PythonWorker start(String executable, Map<String, String> environment) {
    try {
      String temporary = System.getProperty("java.io.tmpdir");
      Path parent = Path.of(temporary.length() > MAX_FOLDER_LENGTH ? "/tmp" : temporary);
      Path folder = Files.createTempDirectory(parent, "glint-python-");
      Path address = folder.resolve("socket");
      try (var listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
        listener.bind(UnixDomainSocketAddress.of(address));
        return launch(executable, environment, listener, address);
      } finally {
        Files.deleteIfExists(address);
        Files.delete(folder);
      }
    } catch (IOException e) {
      Cancellation.checkCaller();
      throw PythonErrors.cannotStart(executable, String.valueOf(e.getMessage())).causedBy(e);
    }
  }

  private static PythonWorker launch(
      String executable,
      Map<String, String> environment,
      ServerSocketChannel listener,
      Path address)
      throws IOException {
    WorkerSources sources = WorkerSources.get();
    String length = String.valueOf(sources.bootstrap().length);
    var builder =
        new ProcessBuilder(executable, "-u", "-c", READ_BOOTSTRAP, length, address.toString())
            .redirectOutput(Redirect.DISCARD)
            .redirectError(Redirect.INHERIT);
    // Workers must agree on the hash of a string, and each has one core to itself.
    builder.environment().putIfAbsent("PYTHONHASHSEED", "0");
    builder.environment().putIfAbsent("OMP_NUM_THREADS", "1");
    builder.environment().putAll(environment);
    Process process = builder.start();
    try {
      OutputStream input = process.getOutputStream();
      input.write(sources.bootstrap());
      input.write(sources.modules());
      input.flush();
      return new PythonWorker(process, accept(listener, process));
    } catch (IOException | RuntimeException e) {
      process.destroyForcibly();
      throw e;
    }
  }

  private static SocketChannel accept(ServerSocketChannel listener, Process process)
      throws IOException {
    long began = System.nanoTime();
    try (Selector arrival = Selector.open()) {
      listener.configureBlocking(false).register(arrival, SelectionKey.OP_ACCEPT);
      while (true) {
        SocketChannel socket = listener.accept();
        if (socket != null) {
          return socket;
        }
        Cancellation.checkCaller();
        if (!process.isAlive()) {
          throw new IOException("its exit status was " + process.exitValue());
        }
        if (System.nanoTime() - began > TimeUnit.SECONDS.toNanos(START_SECONDS)) {
          throw new IOException("it did not answer in " + START_SECONDS + " seconds");
        }
        arrival.select(ready -> {}, POLL_MILLIS);
      }
    }
  }

  /** The socket, which does not block. */
  SocketChannel socket() {
    return socket;
  }

  /** Waits briefly until the socket can be read, or written if that is wanted; false if not yet. */
  boolean await(boolean writing) throws IOException {
    key.interestOps(SelectionKey.OP_READ | (writing ? SelectionKey.OP_WRITE : 0));
    return selector.select(ready -> {}, POLL_MILLIS) > 0;
  }

  ByteBuffer buffer(int length) {
    if (length > MAX_KEPT_BUFFER_BYTES) {
      return ByteBuffer.allocateDirect(length);
    } else if (length > buffer.capacity()) {
      buffer = ByteBuffer.allocateDirect(Integer.highestOneBit(length) << 1);
    }
    return buffer.clear();
  }

  void becameIdle() {
    idleSince = System.nanoTime();
  }

  Duration idleTime() {
    return Duration.ofNanos(System.nanoTime() - idleSince);
  }

  boolean remember(Object fact) {
    return known.add(fact);
  }

  boolean isAlive() {
    return process.isAlive();
  }

  /** Says how the process ended, given that its socket has failed. */
  String describeEnd() {
    try {
      if (process.waitFor(1, TimeUnit.SECONDS)) {
        int status = process.exitValue();
        boolean killed = status == 128 + 9;
        return "its exit status was "
            + status
            + (killed ? ", as when the system kills it for lack of memory" : "");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return "it closed its connection";
  }

  /** Ends the process and those that it started. Any thread may call this. */
  void kill() {
    if (process.isAlive()) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
    }
    process.destroyForcibly();
  }

  void close() {
    kill();
    try (Closeable first = socket;
        Closeable second = selector) {
      key.cancel();
    } catch (IOException ignored) {
      // Nothing more is read or written.
    }
  }
}
