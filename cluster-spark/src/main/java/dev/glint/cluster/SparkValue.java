package dev.glint.cluster;

import dev.glint.core.backend.Backend;
import dev.glint.core.serial.SerializationContext;
import dev.glint.core.task.Task;
import dev.glint.core.task.TaskEnvironment;
import java.io.Serializable;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.spark.SparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/** A broadcast value: the original on the driver, and one decoded copy on each executor. */
final class SparkValue<T> implements Backend.BroadcastValue<T> {
  private static final long serialVersionUID = 1;

  /**
   * What Spark delivers. Spark closes it when it drops it from an executor's memory; a copy that is
   * {@link AutoCloseable}, such as a join's table, is then closed once no task is using it.
   */
  static final class Parcel implements Serializable, AutoCloseable {
    private static final long serialVersionUID = 1;

    private final byte[] bytes;
    private transient @Nullable Copy copy;

    private Parcel(byte[] bytes) {
      this.bytes = bytes;
    }

    private synchronized Copy copy(TaskEnvironment environment) {
      if (copy == null) {
        copy = new Copy(bytes, environment.codec());
        // Spark closes only what it held in memory, not a parcel that it read from disk.
        environment.reaper().whenUnreachable(this, copy::drop);
      }
      return copy;
    }

    @Override
    public synchronized void close() {
      if (copy != null) {
        copy.drop();
      }
    }
  }

  private static final class Copy {
    private final SerializationContext codec;
    private final Set<Task> users = new HashSet<>();
    private final List<@Nullable Object> decoded = new ArrayList<>(1);
    private final WeakReference<byte[]> bytes;
    private boolean dropped;

    Copy(byte[] bytes, SerializationContext codec) {
      this.bytes = new WeakReference<>(bytes);
      this.codec = codec;
    }

    synchronized @Nullable Object use(Task task) {
      if (decoded.isEmpty()) {
        decoded.add(Wire.read(Objects.requireNonNull(bytes.get()), codec));
      }
      if (users.add(task)) {
        task.afterCompletion(() -> leave(task));
      }
      return decoded.get(0);
    }

    private synchronized void leave(Task task) {
      users.remove(task);
      freeIfUnused();
    }

    synchronized void drop() {
      dropped = true;
      freeIfUnused();
    }

    private void freeIfUnused() {
      if (dropped && users.isEmpty() && !decoded.isEmpty()) {
        closeCopy(decoded.remove(0));
      }
    }
  }

  /** The copy that one task is using. Functions ask for every element, so this saves the locks. */
  private record Use(Task task, Parcel parcel, @Nullable Object value) {}

  private final Broadcast<Parcel> parcel;
  private final transient SparkContext context;
  private final transient @Nullable T original;
  private final transient boolean atDriver;
  private transient volatile @Nullable ThreadLocal<Use> uses;

  SparkValue(SparkContext context, T value, SerializationContext codec) {
    parcel = context.broadcast(new Parcel(Wire.writeObject(value, codec)), Scala.anyTag());
    this.context = context;
    original = value;
    atDriver = true;
  }

  @Override
  @SuppressWarnings({
    "unchecked",
    "NullAway"
  }) // The copy has the original's type; both may be null.
  public T get() {
    if (atDriver) {
      return original;
    }
    Task task = Task.current();
    ThreadLocal<Use> local = threadUses();
    Use use = local.get();
    if (use == null || use.task() != task) {
      Parcel delivered = parcel.value();
      use = new Use(task, delivered, delivered.copy(task.environment()).use(task));
      local.set(use);
      task.afterCompletion(local::remove);
    }
    return (T) use.value();
  }

  /** Closes an executor's copy of a value, if it is {@link AutoCloseable}. */
  static void closeCopy(@Nullable Object copy) {
    if (copy instanceof AutoCloseable value) {
      try {
        value.close();
      } catch (Exception e) {
        System.getLogger(SparkValue.class.getName())
            .log(System.Logger.Level.WARNING, "A broadcast value failed to close", e);
      }
    }
  }

  private ThreadLocal<Use> threadUses() {
    ThreadLocal<Use> local = uses;
    if (local == null) {
      local = new ThreadLocal<>();
      uses = local;
    }
    return local;
  }

  @Override
  public void unpersist() {
    if (atDriver && !context.isStopped()) {
      parcel.unpersist(false);
    }
  }

  @Override
  public void destroy() {
    if (atDriver && !context.isStopped()) {
      parcel.destroy();
    }
  }
}
