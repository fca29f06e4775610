package dev.glint.execution.runtime;

import dev.glint.core.memory.SpillableMemory;
import dev.glint.core.task.Task;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.expression.PiecewiseProjection;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.BufferLimits;
import dev.glint.execution.vector.BatchSplitter;
import dev.glint.execution.vector.BatchStream;
import dev.glint.jit.OutOfLine;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one operator uses of one task. Its memory is freed at the end of its output, or of the task.
 */
public final class OperatorContext implements AutoCloseable {

  private final Task task;
  private final QueryOptions options;
  private final int partition;
  private final Arena arena;
  private final @Nullable OperatorMetrics metrics;
  private final List<Closeable> resources = new ArrayList<>();
  private boolean closed;

  /** The context of the operator {@code name} in the current task. */
  public OperatorContext(
      String name, int partition, QueryOptions options, @Nullable OperatorMetrics metrics) {
    this.task = Task.current();
    this.options = options;
    this.partition = partition;
    this.metrics = metrics;
    this.arena = new Arena(task.memory(), name);
    arena.setLimits(BufferLimits.of(task.memoryPool().limit(), options.parallelism()));
    task.onCompletion(this);
  }

  private OperatorContext(OperatorContext parent) {
    this.task = parent.task;
    this.options = parent.options;
    this.partition = parent.partition;
    this.metrics = parent.metrics;
    this.arena = parent.arena.child();
  }

  /** A child context, whose memory can be freed sooner. */
  public OperatorContext child() {
    return new OperatorContext(this);
  }

  /** Closes a resource when this context closes, just before its memory goes. */
  public void closeFirst(Closeable resource) {
    resources.add(resource);
  }

  public Arena arena() {
    return arena;
  }

  public ExpressionBinder binder() {
    return new ExpressionBinder(arena, partition);
  }

  /** Computed columns of a stream, in batches that are small enough to copy. */
  public BatchStream project(BatchStream input, List<? extends Expression> columns) {
    return new BatchSplitter(new PiecewiseProjection(columns, binder()).over(input), arena);
  }

  public int partition() {
    return partition;
  }

  public int batchSize() {
    return options.batchSize();
  }

  /** The most rows of a batch that has so many columns. */
  public int batchSize(int columns) {
    return arena.limits().rowsOfColumns(columns, options.batchSize());
  }

  /**
   * What to size buffers that cannot spill by, so that those of all threads fit in memory together.
   * Rows that are collected go in {@link #newSpillableMemory} instead.
   */
  public long bufferBytes() {
    return options.bufferBytes(task.memoryPool());
  }

  /** What an operator that collects rows asks whether to spill them. It ends with this context. */
  public SpillableMemory newSpillableMemory() {
    SpillableMemory memory =
        task.memory()
            .newSpillable(options.spillBytes() > 0 ? options.spillBytes() : Long.MAX_VALUE);
    closeFirst(memory::close);
    return memory;
  }

  /** An empty spill file, which goes with the task at the latest. */
  public BatchSpillFile newSpillFile() {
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
