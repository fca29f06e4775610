package dev.glint.formats.file;

import dev.glint.execution.text.Options;
import dev.glint.rdd.GlintContext;
import dev.glint.types.Semantics;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The files of one table, in row order, and how to read them.
 *
 * @param location the paths as the user gave them, for plans and messages
 * @param context where to run the inference of a schema, or null for the calling thread
 */
public record FileInput(
    String location,
    List<DataFile> files,
    Options options,
    Semantics semantics,
    @Nullable GlintContext context)
    implements Serializable {
  private static final int TASKS_PER_CORE = 16;

  /** A copy that has travelled has no context. */
  private Object writeReplace() {
    return new FileInput(location, files, options, semantics, null);
  }

  /**
   * How many tasks a pass over so many parts of files gets: one each, unless they are very many.
   */
  public static int tasksFor(int parts, GlintContext context) {
    return Math.min(parts, TASKS_PER_CORE * context.defaultParallelism());
  }
}
