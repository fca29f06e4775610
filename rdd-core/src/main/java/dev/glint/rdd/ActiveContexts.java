package dev.glint.rdd;

import dev.glint.core.lineage.Node;
import dev.glint.core.task.Task;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/** The contexts of this JVM that have not been stopped. It does not keep them alive. */
final class ActiveContexts {
  private static final Deque<WeakReference<GlintContext>> NEWEST_FIRST = new ArrayDeque<>();

  private ActiveContexts() {}

  static synchronized void add(GlintContext context) {
    NEWEST_FIRST.removeIf(reference -> reference.get() == null);
    if (NEWEST_FIRST.isEmpty()) {
      Node.restartIds();
    }
    NEWEST_FIRST.addFirst(new WeakReference<>(context));
  }

  static synchronized void remove(GlintContext context) {
    NEWEST_FIRST.removeIf(reference -> reference.get() == context);
  }

  static synchronized Optional<GlintContext> newest(Predicate<GlintContext> wanted) {
    return NEWEST_FIRST.stream()
        .map(WeakReference::get)
        .filter(Objects::nonNull)
        .filter(wanted)
        .findFirst();
  }

  /** That of the calling task, or outside a task the newest. */
  static Optional<GlintContext> ofCaller() {
    Task task = Task.currentOrNull();
    return newest(context -> task == null || context.environment == task.environment());
  }
}
