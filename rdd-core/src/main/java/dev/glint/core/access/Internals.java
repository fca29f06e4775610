package dev.glint.core.access;

import dev.glint.core.backend.ShuffleControl;
import dev.glint.core.disk.SpillScope;
import dev.glint.core.lineage.Lineage;
import dev.glint.core.lineage.Node;
import dev.glint.core.lineage.Shuffle;
import dev.glint.core.memory.MemoryBudget;
import dev.glint.core.task.TaskEnvironment;
import dev.glint.rdd.GlintContext;
import dev.glint.rdd.JavaRDDLike;
import java.lang.reflect.Field;
import java.util.List;

/**
 * What the SQL engine needs of a context beyond Spark's API. The two fields are reached by
 * reflection so that no public class has to mention an internal type.
 */
public final class Internals {
  private static final Field ENVIRONMENT = field(GlintContext.class, "environment");
  private static final Field SHUFFLES = field(GlintContext.class, "shuffleControl");
  private static final Field NODE = field(JavaRDDLike.class, "node");

  private Internals() {}

  /** The resources of the context on this machine. */
  public static TaskEnvironment environment(GlintContext context) {
    return (TaskEnvironment) read(ENVIRONMENT, context);
  }

  public static MemoryBudget budget(GlintContext context) {
    return environment(context).budget();
  }

  /** A scope for temporary files that outlive a task. The caller closes it. */
  public static SpillScope newSpillScope(GlintContext context) {
    return new SpillScope(environment(context).temp());
  }

  /** The lineage behind an RDD. */
  public static Node<?> node(JavaRDDLike<?, ?> rdd) {
    return (Node<?>) read(NODE, rdd);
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
    return control(rdd).runMapStage(shuffles.get(0));
  }

  /** Drops the blocks of the shuffles that {@code rdd} reads. A later use computes them again. */
  public static void freeShuffle(JavaRDDLike<?, ?> rdd) {
    shufflesOf(rdd).forEach(control(rdd)::free);
  }

  private static List<Shuffle<?>> shufflesOf(JavaRDDLike<?, ?> rdd) {
    return Lineage.inputsOfStage(node(rdd), node -> false);
  }

  private static ShuffleControl control(JavaRDDLike<?, ?> rdd) {
    return (ShuffleControl) read(SHUFFLES, rdd.context());
  }

  private static Field field(Class<?> owner, String name) {
    try {
      Field field = owner.getDeclaredField(name);
      field.setAccessible(true);
      return field;
    } catch (NoSuchFieldException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  private static Object read(Field field, Object owner) {
    try {
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}
