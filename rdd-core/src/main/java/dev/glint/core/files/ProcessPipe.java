package dev.glint.core.files;

import dev.glint.core.lineage.PipeNode;
import dev.glint.core.task.Lookahead;
import dev.glint.core.task.Task;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Passes a partition through a command, as lines. Two threads carry the bytes, so the task's own
 * never blocks on the process, and stays the only one that computes the partition.
 */
public record ProcessPipe<T>(
    List<String> command, Map<String, String> environment, int bufferSize, String encoding)
    implements PipeNode.Pipe<T, String> {

  @Override
  public Iterator<String> apply(Iterator<T> elements, int partition, Task task) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().putAll(environment);
    Charset charset = Charset.forName(encoding);
    Exchange exchange =
        new Exchange(builder.start(), charset, Math.max(bufferSize, 1), elements, task);
    task.onCompletion(exchange::stop);
    exchange.start();
    return exchange;
  }

  private static final class Exchange extends Lookahead<String> {
    private static final int QUEUED = 256;

    private final Process process;
    private final Charset charset;
    private final int bufferSize;
    private final Iterator<?> elements;
    private final Task task;
    private final Thread owner = Thread.currentThread();
    private final List<Thread> carriers = new ArrayList<>();

    // An empty value ends a queue.
    private final BlockingQueue<Optional<String>> input = new LinkedBlockingQueue<>(QUEUED);
    private final BlockingQueue<Optional<String>> output = new LinkedBlockingQueue<>(QUEUED);
    private volatile @Nullable IOException readFailure;
    private volatile boolean inputEnded;

    Exchange(Process process, Charset charset, int bufferSize, Iterator<?> elements, Task task) {
      this.process = process;
      this.charset = charset;
      this.bufferSize = bufferSize;
      this.elements = elements;
      this.task = task;
    }

    void start() {
      for (Runnable work : List.<Runnable>of(this::feed, this::drain)) {
        Thread carrier = new Thread(work, "glint-pipe");
        carrier.setDaemon(true);
        carriers.add(carrier);
        carrier.start();
      }
    }

    void stop() {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
      carriers.forEach(Thread::interrupt);
    }

    @Override
    protected boolean advance() throws IOException, InterruptedException {
      while (output.isEmpty()) {
        task.checkCancelled();
        if (inputEnded || input.remainingCapacity() == 0) {
          LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
        } else if (elements.hasNext()) {
          input.add(Optional.of(String.valueOf(elements.next())));
        } else {
          input.add(Optional.empty());
          inputEnded = true;
        }
      }
      Optional<String> line = output.remove();
      if (line.isPresent()) {
        return found(line.get());
      }
      if (readFailure != null) {
        throw readFailure;
      }
      // A command may close its output and still be reading.
      while (!inputEnded && elements.hasNext()) {
        Optional<String> next = Optional.of(String.valueOf(elements.next()));
        while (!inputEnded && !input.offer(next, 20, TimeUnit.MILLISECONDS)) {
          task.checkCancelled();
        }
      }
      while (!inputEnded && !input.offer(Optional.empty(), 20, TimeUnit.MILLISECONDS)) {
        task.checkCancelled();
      }
      if (process.waitFor() != 0) {
        throw new IllegalStateException(
            "The command ended with the status " + process.exitValue() + ".");
      }
      return false;
    }

    private void feed() {
      try (Writer out =
          new BufferedWriter(
              new OutputStreamWriter(process.getOutputStream(), charset), bufferSize)) {
        for (Optional<String> line = input.take(); line.isPresent(); line = input.take()) {
          LockSupport.unpark(owner);
          out.write(line.get());
          out.write('\n');
        }
      } catch (IOException | InterruptedException wantsNoMore) {
        // A command such as head stops reading early; its exit status says whether all is well.
        inputEnded = true;
      }
    }

    private void drain() {
      try {
        try (BufferedReader in = process.inputReader(charset)) {
          for (String line = in.readLine(); line != null; line = in.readLine()) {
            output.put(Optional.of(line));
            LockSupport.unpark(owner);
          }
        } catch (IOException e) {
          readFailure = e;
        }
        output.put(Optional.empty());
        LockSupport.unpark(owner);
      } catch (InterruptedException taskEnded) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
