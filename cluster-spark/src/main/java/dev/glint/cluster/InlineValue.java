package dev.glint.cluster;

import dev.glint.core.backend.Backend;
import dev.glint.core.memory.SizedValue;
import dev.glint.core.serial.SerializationContext;
import dev.glint.core.task.Task;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A small broadcast value of the engine's, which travels inside each stage that uses it. A task
 * decodes it faster than Spark could fetch it, and there is nothing to delete afterwards.
 */
final class InlineValue<T> implements Backend.BroadcastValue<T> {
  private static final long serialVersionUID = 1;
  private static final long MAX_BYTES = 256 << 10;

  private final byte[] bytes;
  private final transient @Nullable T original;
  private transient @Nullable Map<Task, T> copies;

  InlineValue(T value, SerializationContext codec) {
    bytes = Wire.writeObject(value, codec);
    original = value;
  }

  /** A program's own value never does, since it may count on one copy for each executor. */
  static boolean suits(@Nullable Object value) {
    return value instanceof SizedValue sized && sized.sizeInBytes() <= MAX_BYTES;
  }

  @Override
  public T get() {
    return original != null ? original : copies().computeIfAbsent(Task.current(), this::decode);
  }

  private synchronized Map<Task, T> copies() {
    if (copies == null) {
      copies = new ConcurrentHashMap<>();
    }
    return copies;
  }

  private T decode(Task task) {
    T copy = Wire.read(bytes, task.codec());
    task.afterCompletion(
        () -> {
          copies().remove(task);
          SparkValue.closeCopy(copy);
        });
    return copy;
  }
}
