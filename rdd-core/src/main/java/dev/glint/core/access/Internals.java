package dev.glint.core.access;

import dev.glint.core.backend.JobControl;
import dev.glint.core.disk.SpillScope;
import dev.glint.core.lineage.Lineage;
import dev.glint.core.lineage.Node;
import dev.glint.core.lineage.Shuffle;
import dev.glint.core.memory.MemoryPool;
import dev.glint.core.task.TaskEnvironment;
import dev.glint.rdd.GlintContext;
import dev.glint.rdd.JavaRDDLike;
import java.util.List;

/** What the SQL engine needs of a context and its RDDs beyond Spark's API. */
public final class Internals {

  private Internals() {}

  /** The resources of the context on this machine. */
  public static TaskEnvironment environment(GlintContext context) {
    return context.unwrap(TaskEnvironment.class);
  }

  public static MemoryPool memoryPool(GlintContext context) {
    return environment(context).memoryPool();
  }

  public static JobControl jobs(GlintContext context) {
    return context.unwrap(JobControl.class);
  }

  /** A scope for temporary files that outlive a task. The caller closes it. */
  public static SpillScope newSpillScope(GlintContext context) {
    return new SpillScope(environment(context).temp());
  }

  /** The lineage behind an RDD. */
  public static Node<?> node(JavaRDDLike<?, ?> rdd) {
    return rdd.unwrap(Node.class);
  }

  /**
   * Runs the map stage of the one shuffle that {@code rdd} reads, unless it has run, and answers
   * the bytes written for each reduce partition.
   */
  public static long[] runMapStage(JavaRDDLike<?, ?> rdd) {
    List<Shuffle<?>> shuffles = shufflesOf(rdd);
    if (shuffles.size() != 1) {
      throw new IllegalArgumentException(rdd + " reads " + shuffles.size() + " shuffles, not one.");
    }
    return jobs(rdd.context()).runMapStage(shuffles.get(0));
  }

  /** Drops the blocks of the shuffles that {@code rdd} reads. A later use computes them again. */
  public static void freeShuffle(JavaRDDLike<?, ?> rdd) {
    shufflesOf(rdd).forEach(jobs(rdd.context())::free);
  }

  private static List<Shuffle<?>> shufflesOf(JavaRDDLike<?, ?> rdd) {
    return Lineage.inputsOfStage(node(rdd), node -> false);
  }
}
