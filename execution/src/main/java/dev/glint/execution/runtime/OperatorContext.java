package dev.glint.execution.runtime;

import dev.glint.core.memory.MemoryBudget;
import dev.glint.core.task.Task;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.memory.Account;
import dev.glint.execution.memory.Arena;
import dev.glint.jit.OutOfLine;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One operator's share of one task. Its memory is freed at the end of its output, or of the task.
 */
public final class OperatorContext implements AutoCloseable {

  private final Task task;
  private final QueryOptions options;
  private final int partition;
  private final Arena arena;
  private final @Nullable OperatorMetrics metrics;
  private final List<Closeable> resources = new ArrayList<>();
  private boolean closed;

  /** The share of the operator {@code name} in the current task. */
  public OperatorContext(
      String name, int partition, QueryOptions options, @Nullable OperatorMetrics metrics) {
    this.task = Task.current();
    this.options = options;
    this.partition = partition;
    this.metrics = metrics;
    this.arena = newArena(task.budget(), name);
    task.onCompletion(this);
  }

  private OperatorContext(OperatorContext parent) {
    this.task = parent.task;
    this.options = parent.options;
    this.partition = parent.partition;
    this.metrics = parent.metrics;
    this.arena = parent.arena.child();
  }

  /** An arena that is counted in a budget; the caller closes it. */
  public static Arena newArena(MemoryBudget budget, String consumer) {
    return new Arena(
        new Account() {
          @Override
          public void reserve(long bytes, String name) {
            budget.reserve(bytes, name);
          }

          @Override
          public void release(long bytes) {
            budget.release(bytes);
          }
        },
        consumer);
  }

  /** A part of this work whose memory can be freed sooner. */
  public OperatorContext child() {
    return new OperatorContext(this);
  }

  /** Closes a resource at the end of this work, just before its memory goes. */
  public void closeFirst(Closeable resource) {
    resources.add(resource);
  }

  public Arena arena() {
    return arena;
  }

  public ExpressionBinder binder() {
    return new ExpressionBinder(arena, partition);
  }

  public int partition() {
    return partition;
  }

  public int batchSize() {
    return options.batchSize();
  }

  /** The bytes past which an operator that collects rows spills them. */
  public long quota() {
    return options.quota(task.budget().limit());
  }

  /** An empty spill file, which goes with the task at the latest. */
  public BatchSpillFile newSpool() {
    return new BatchSpillFile(task.spills().newFile(), metrics);
  }

  /**
   * Ends the task if its query was cancelled; call it once a batch in any loop that gives no
   * output.
   */
  public void checkCancelled() {
    task.checkCancelled();
  }

  @Override
  @OutOfLine
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    if (metrics != null) {
      metrics.held(arena.peakBytes());
    }
    try (arena) {
      for (Closeable resource : resources) {
        resource.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }
}
