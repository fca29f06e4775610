package dev.glint.execution.runtime;

import dev.glint.core.memory.MemoryPool;
import java.io.Serializable;

/**
 * How a query is cut into batches and tasks. None of it changes a result.
 *
 * @param parallelism how many tasks run at once
 * @param taskBytes the least data that is worth a task of its own
 * @param spillBytes what an operator may hold before it spills, or 0 to leave that to the memory
 *     pool
 * @param onCluster whether tasks run in other processes, where each costs milliseconds
 */
public record QueryOptions(
    int batchSize, int parallelism, long taskBytes, long spillBytes, boolean onCluster)
    implements Serializable {
  public static final int DEFAULT_BATCH_SIZE = 4096;
  public static final long DEFAULT_TASK_BYTES = 256 << 10;

  /** On a cluster, a core gets a further task only for this many times {@link #taskBytes}. */
  private static final int CLUSTER_TASK_COST = 32;

  /** The options for tasks in this process. */
  public QueryOptions(int batchSize, int parallelism, long taskBytes, long spillBytes) {
    this(batchSize, parallelism, taskBytes, spillBytes, false);
  }

  public static QueryOptions defaults(int parallelism) {
    return new QueryOptions(DEFAULT_BATCH_SIZE, parallelism, DEFAULT_TASK_BYTES, 0);
  }

  /** {@link MemoryPool#bufferBytes}, unless {@link #spillBytes} is set. */
  public long bufferBytes(MemoryPool pool) {
    return spillBytes > 0 ? spillBytes : pool.bufferBytes();
  }

  /** How many tasks, from 1 to {@code most}, rows of unknown width are worth. */
  public int tasksForRows(long rows, int most) {
    return tasks(rows / Math.max(taskBytes / 16, 1), most);
  }

  /** How many tasks, from 1 to {@code most}, some bytes are worth. */
  public int tasksFor(long bytes, int most) {
    return tasks(bytes / Math.max(taskBytes, 1), most);
  }

  private int tasks(long worthwhile, int most) {
    long rounds = Math.max(1, worthwhile / CLUSTER_TASK_COST / parallelism);
    long tasks = onCluster ? Math.min(worthwhile, rounds * parallelism) : worthwhile;
    return (int) Math.max(1, Math.min(most, tasks));
  }
}
