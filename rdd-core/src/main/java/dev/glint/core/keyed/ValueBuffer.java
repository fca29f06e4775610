package dev.glint.core.keyed;

import dev.glint.core.memory.SizeSampler;
import dev.glint.core.memory.SpillableMemory;
import dev.glint.core.task.BlockValues;
import dev.glint.core.task.Task;
import dev.glint.core.task.ValueBlocks;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A list of values that can be moved to disk while it is being filled. */
public final class ValueBuffer implements AutoCloseable {
  private final Task task;
  private List<@Nullable Object> values = new ArrayList<>(2);
  private @Nullable BlockFile file;
  private long spilled;

  ValueBuffer(Task task) {
    this.task = task;
  }

  /** Holds all of {@code source}, in memory while there is room, until the task ends. */
  public static ValueBuffer of(Iterator<?> source, Task task) {
    ValueBuffer buffer = new ValueBuffer(task);
    task.onCompletion(buffer);
    SpillableMemory memory = task.newSpillableMemory();
    SizeSampler sizes = new SizeSampler();
    for (long bytes = 0; source.hasNext(); ) {
      Object value = source.next();
      buffer.add(value);
      bytes += 8 + sizes.sizeOf(value);
      if (!memory.tryHold(bytes)) {
        buffer.spill();
        memory.close();
        bytes = 0;
      }
    }
    memory.pin();
    return buffer;
  }

  void add(@Nullable Object value) {
    values.add(value);
  }

  boolean isEmpty() {
    return file == null && values.isEmpty();
  }

  void spill() {
    if (values.isEmpty()) {
      return;
    }
    if (file == null) {
      file = new BlockFile(task.environment().temp().newFile(), task.codec());
    }
    file.append(new ValueBlocks(task, values.iterator(), false));
    spilled += values.size();
    values = new ArrayList<>();
  }

  /** The values in order. They are valid until the buffer is closed. */
  @SuppressWarnings("unchecked") // The caller knows what it added.
  public <T> Iterator<T> iterator() {
    if (file == null) {
      return (Iterator<T>) values.iterator();
    }
    spill();
    return new BlockValues<>(task, file.read());
  }

  /** Hands over the values and empties the buffer. Their file goes once they are unreachable. */
  @SuppressWarnings("unchecked") // The caller knows what it added.
  <T> Iterable<T> take() {
    Iterable<T> taken = (Iterable<T>) values;
    BlockFile given = file;
    if (given != null) {
      spill();
      taken = new SpilledValues<>(given, spilled, task.codec());
      task.environment().reaper().whenUnreachable(taken, given::close);
    }
    values = new ArrayList<>();
    file = null;
    spilled = 0;
    return taken;
  }

  /** Empties the buffer, which may be filled again. */
  @Override
  public void close() {
    values.clear();
    if (file != null) {
      file.close();
      file = null;
      spilled = 0;
    }
  }
}
