package dev.glint.execution.scan;

import static java.util.Objects.requireNonNull;

import dev.glint.core.fs.FileRanges;
import dev.glint.core.fs.Locations;
import dev.glint.core.fs.ReadAhead;
import dev.glint.core.serial.SharedAcrossTasks;
import dev.glint.core.task.Task;
import dev.glint.core.task.TaskEnvironment;
import dev.glint.execution.runtime.OperatorContext;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives each task of a scan of remote files its {@link ReadAhead}. A task that has asked for all
 * its own bytes spends the rest of its window on the tasks that come next, so that they do not
 * start by waiting. A copy that has travelled to an executor knows no other tasks, and does not do
 * that.
 */
public final class ScanReadAhead implements SharedAcrossTasks {
  private static final long serialVersionUID = 1;

  /** However little they hold, only so many tasks are started early. */
  private static final int MAX_EARLY_TASKS = 8;

  /** The splits of the tasks that nothing has been fetched for, in order. */
  private final transient @Nullable List<List<? extends Split>> untouched;

  /** By the first split of their task. */
  private final transient IdentityHashMap<Split, ReadAhead> early = new IdentityHashMap<>();

  private ScanReadAhead(List<? extends List<? extends Split>> tasks) {
    this.untouched = new ArrayList<>(tasks);
  }

  /** Null if no split lies in a remote file. */
  public static @Nullable ScanReadAhead of(List<? extends List<? extends Split>> tasks) {
    for (List<? extends Split> task : tasks) {
      for (Split split : task) {
        SplitFile file = split.origin();
        if (file != null && Locations.scheme(file.path()) != null) {
          return new ScanReadAhead(tasks);
        }
      }
    }
    return null;
  }

  /** A task's splits, each of which is being fetched by the time that it is given. */
  public <S extends Split> Iterator<S> fetching(List<S> splits, OperatorContext context) {
    TaskEnvironment environment = Task.current().environment();
    ReadAhead ahead = take(splits, environment);
    context.closeFirst(ahead::close);
    Iterator<S> each = splits.iterator();
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return each.hasNext();
      }

      @Override
      public S next() {
        ahead.advance();
        startEarly(ahead.spareBytes(), environment);
        return each.next();
      }
    };
  }

  private synchronized ReadAhead take(List<? extends Split> splits, TaskEnvironment environment) {
    ReadAhead started = null;
    if (untouched != null) {
      untouched.removeIf(task -> task.get(0) == splits.get(0));
      started = early.remove(splits.get(0));
    }
    return started != null ? started : readAhead(splits, environment);
  }

  private synchronized void startEarly(long spareBytes, TaskEnvironment environment) {
    while (untouched != null
        && !untouched.isEmpty()
        && early.size() < MAX_EARLY_TASKS
        && early.values().stream().mapToLong(ReadAhead::heldBytes).sum() < spareBytes) {
      List<? extends Split> next = untouched.remove(0);
      ReadAhead ahead = readAhead(next, environment);
      early.put(next.get(0), ahead);
      ahead.fill();
    }
  }

  private static ReadAhead readAhead(List<? extends Split> splits, TaskEnvironment environment) {
    return new ReadAhead(
        splits.stream().<@Nullable FileRanges>map(Split::remoteBytes).iterator(), environment);
  }

  /** Frees what was fetched for tasks that never ran. */
  public synchronized void close() {
    requireNonNull(untouched).clear();
    early.values().forEach(ReadAhead::close);
    early.clear();
  }
}
