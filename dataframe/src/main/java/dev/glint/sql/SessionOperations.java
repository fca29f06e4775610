package dev.glint.sql;

import dev.glint.core.task.Cancellation;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The actions and statements that one session is running, and the tags to interrupt them by. */
final class SessionOperations {
  private record RunningOperation(String id, Set<String> tags, Cancellation cancellation) {}

  private final Map<Thread, RunningOperation> running = new ConcurrentHashMap<>();
  private final AtomicLong ids = new AtomicLong();

  // Each session has its own tags.
  @SuppressWarnings("ThreadLocalUsage")
  private final InheritableThreadLocal<Set<String>> tags = new InheritableThreadLocal<>();

  Set<String> tags() {
    Set<String> own = tags.get();
    return own == null ? Set.of() : own;
  }

  void setTag(String tag, boolean present) {
    if (tag.isEmpty() || tag.contains(",")) {
      throw new IllegalArgumentException("A tag cannot be empty or hold a comma: '" + tag + "'");
    }
    Set<String> changed = new TreeSet<>(tags());
    if (present) {
      changed.add(tag);
    } else {
      changed.remove(tag);
    }
    tags.set(Set.copyOf(changed));
  }

  void clearTags() {
    tags.remove();
  }

  /**
   * Runs work that can be interrupted, and translates its errors. Its own steps are a part of it.
   */
  <R extends @Nullable Object> R run(Supplier<R> work) {
    if (running.containsKey(Thread.currentThread())) {
      return PublicExceptions.call(work);
    }
    RunningOperation operation =
        new RunningOperation(Long.toString(ids.getAndIncrement()), tags(), new Cancellation());
    running.put(Thread.currentThread(), operation);
    try (Cancellation.Binding ignored = operation.cancellation.bind()) {
      return PublicExceptions.call(work);
    } finally {
      running.remove(Thread.currentThread());
    }
  }

  List<String> interruptAll() {
    return interrupt(any -> true, "its session was interrupted");
  }

  List<String> interruptTag(String tag) {
    return interrupt(
        operation -> operation.tags.contains(tag), "its tag " + tag + " was interrupted");
  }

  private List<String> interrupt(Predicate<RunningOperation> chosen, String reason) {
    List<RunningOperation> found = running.values().stream().filter(chosen).toList();
    found.forEach(operation -> operation.cancellation.cancel(reason));
    return found.stream().map(RunningOperation::id).toList();
  }
}
