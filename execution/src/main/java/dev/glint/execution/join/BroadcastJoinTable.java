package dev.glint.execution.join;

import dev.glint.core.memory.SizedValue;
import dev.glint.core.task.Task;
import dev.glint.execution.expression.Selector;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.runtime.OperatorMetrics;
import dev.glint.execution.vector.PackedBatch;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A build side that all tasks of a process share. The first ones to need its table build it
 * together.
 */
public final class BroadcastJoinTable implements SizedValue, AutoCloseable {
  private static final long serialVersionUID = 1;

  private final Join join;
  private final List<PackedBatch> batches;
  private final @Nullable OperatorMetrics metrics;
  private transient @Nullable Arena arena;
  private transient @Nullable JoinTable table;

  public BroadcastJoinTable(
      Join join, List<PackedBatch> batches, @Nullable OperatorMetrics metrics) {
    this.metrics = metrics;
    this.join = join;
    this.batches = batches;
  }

  /** How many threads can share the building of a table with so many rows. */
  public static int builders(long rows, int threads) {
    return Math.min(threads, SharedWork.parts(rows, threads));
  }

  /** The size of the rows, which is what travels; the table is built where it is used. */
  @Override
  public long sizeInBytes() {
    return batches.stream().mapToLong(PackedBatch::sizeInBytes).sum();
  }

  /** Builds the table ahead of its use, or helps the tasks that are building it. */
  public void build() {
    table();
  }

  public JoinProbeOperator probing(OperatorContext context) {
    return new JoinProbeOperator(join, table(), context);
  }

  /** The test of whether a probe column's value may be among those of a build column. */
  public Selector filter(int buildColumn, int probeColumn) {
    return table().filter(buildColumn).apply(probeColumn);
  }

  /** Frees the table; no task may be using it. A later task would build it again. */
  @Override
  public synchronized void close() {
    if (arena != null) {
      if (metrics != null) {
        metrics.held(arena.peakBytes());
      }
      arena.close();
    }
    table = null;
  }

  private JoinTable table() {
    JoinTable shared;
    synchronized (this) {
      if (table == null) {
        arena = new Arena(Task.current().memoryPool(), "HashJoin");
        table = new JoinTable(join, batches, Task.current().environment().threads(), arena);
      }
      shared = table;
    }
    return shared.build();
  }
}
