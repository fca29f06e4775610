package dev.glint.hadoop;

import static java.util.Objects.requireNonNull;

import dev.glint.core.fs.Locations;
import dev.glint.core.task.Unchecked;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import org.apache.hadoop.ipc.RemoteException;
import org.apache.hadoop.security.AccessControlException;

/** Calls Hadoop on a thread that suits it, and gives its failures as the JDK's, naming the URL. */
final class HadoopCalls {
  private static final ClassLoader OWN = HadoopCalls.class.getClassLoader();
  private static final ExecutorService THREADS = Executors.newCachedThreadPool(HadoopCalls::daemon);

  interface Call<T> {
    T make() throws IOException;
  }

  interface Step {
    void take() throws IOException;
  }

  interface Scope extends AutoCloseable {
    @Override
    void close();
  }

  private HadoopCalls() {}

  static Thread daemon(Runnable work) {
    Thread thread = new Thread(null, work, "glint-hadoop", 0, false);
    thread.setDaemon(true);
    return thread;
  }

  /**
   * The thread's loader if it sees this plug-in, which it does not in the folder beside the jar.
   */
  static ClassLoader loader() {
    ClassLoader program = Thread.currentThread().getContextClassLoader();
    for (ClassLoader level = program; level != null; level = level.getParent()) {
      if (level == OWN) {
        return requireNonNull(program);
      }
    }
    return OWN;
  }

  /** Hadoop finds its own classes and files through the thread's loader. */
  static Scope enter() {
    return enter(loader());
  }

  private static Scope enter(ClassLoader loader) {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(loader);
    return () -> thread.setContextClassLoader(before);
  }

  /** An earlier interrupt does not stop the call, since cancelled work must still clean up. */
  static <T> T call(String path, Call<T> call) throws IOException {
    boolean interrupted = Thread.interrupted();
    try (Scope ignored = enter()) {
      return call.make();
    } catch (IOException e) {
      interrupted |= e instanceof InterruptedIOException && !(e instanceof SocketTimeoutException);
      throw translate(path, e);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  static void run(String path, Step step) throws IOException {
    call(
        path,
        () -> {
          step.take();
          return true;
        });
  }

  /**
   * For a change whose outcome must be known: an interrupt would end the wait, but not the change.
   */
  static <T> T uninterrupted(String path, Call<T> call) throws IOException {
    Future<T> running = start(path, call);
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return running.get();
        } catch (InterruptedException e) {
          interrupted = true;
        } catch (ExecutionException e) {
          throw Unchecked.rethrow(requireNonNull(e.getCause()));
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Gives up on a server that does not answer, however long its client would try. */
  static <T> T within(long millis, String path, Call<T> call) throws IOException {
    Future<T> running = start(path, call);
    try {
      return running.get(millis, TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      throw new SocketTimeoutException(
          path + ": the server did not answer within " + millis + " ms");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException(path + ": interrupted");
    } catch (ExecutionException e) {
      throw Unchecked.rethrow(requireNonNull(e.getCause()));
    } finally {
      running.cancel(true);
    }
  }

  private static <T> Future<T> start(String path, Call<T> call) {
    ClassLoader loader = loader();
    return THREADS.submit(
        () -> {
          try (Scope ignored = enter(loader)) {
            return call(path, call);
          }
        });
  }

  private static IOException translate(String path, IOException failure) {
    IOException cause =
        failure instanceof RemoteException remote ? remote.unwrapRemoteException() : failure;
    // A server's message goes on with its stack.
    String reason =
        String.valueOf(cause.getMessage())
            .lines()
            .findFirst()
            .orElse("")
            .replaceFirst("; For more details see.*", "");
    // The failure of a first request names only the server.
    reason = reason.replaceFirst("^" + Pattern.quote(Locations.root(path) + ": "), "");
    IOException own;
    if (cause instanceof FileNotFoundException) {
      own = new NoSuchFileException(path, null, reason);
    } else if (cause instanceof AccessControlException) {
      own = new AccessDeniedException(path, null, reason);
    } else if (cause instanceof org.apache.hadoop.fs.FileAlreadyExistsException) {
      own = new FileAlreadyExistsException(path);
    } else if (cause instanceof java.nio.file.FileSystemException
        || reason.startsWith(path + ": ")) {
      return cause;
    } else {
      own =
          new IOException(
              path
                  + ": "
                  + (cause instanceof UnknownHostException ? "unknown host " : "")
                  + reason);
    }
    own.initCause(cause);
    return own;
  }
}
