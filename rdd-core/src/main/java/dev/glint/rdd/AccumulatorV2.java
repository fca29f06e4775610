package dev.glint.rdd;

import dev.glint.core.task.Task;
import java.io.Serializable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A value that tasks add to and the driver reads. Each task adds to a zeroed copy of its own, which
 * is merged only if the task succeeds, so a retried task counts once.
 *
 * <p>Register an accumulator of your own class with {@link GlintContext#register}, and let the
 * function that uses it capture it: the copy is made by serializing that function.
 */
public abstract class AccumulatorV2<I, O> implements Serializable {
  private static final long serialVersionUID = 1;

  /** A zeroed copy on its way into a task, where it becomes that task's one copy. */
  private record Shipped(AccumulatorV2<?, ?> zero) implements Serializable {
    private Object readResolve() {
      Task task = Task.currentOrNull();
      return task == null ? zero : task.accumulators().computeIfAbsent(zero.id, id -> zero);
    }
  }

  private @Nullable Long id;
  private @Nullable String name;
  private boolean atDriver;

  /** Whether this holds nothing, as after {@link #reset}. */
  public abstract boolean isZero();

  /** Another accumulator of the same value, which shares no state with this one. */
  public abstract AccumulatorV2<I, O> copy();

  /** Forgets all that was added. */
  public abstract void reset();

  /** Adds one input. */
  public abstract void add(I value);

  /** Adds all that another accumulator of this class holds. */
  public abstract void merge(AccumulatorV2<I, O> other);

  /** What has been added. Read it on the driver, after an action. */
  public abstract O value();

  /** An empty accumulator of this class, as each task gets. */
  public AccumulatorV2<I, O> copyAndReset() {
    AccumulatorV2<I, O> zero = copy();
    zero.reset();
    return zero;
  }

  /** Whether a context has registered this, which it must before a task adds to it. */
  public final boolean isRegistered() {
    return id != null;
  }

  public final long id() {
    if (id == null) {
      throw new IllegalStateException("The accumulator has not been registered.");
    }
    return id;
  }

  public final Optional<String> name() {
    return Optional.ofNullable(name);
  }

  final void register(@Nullable String givenName) {
    if (id != null) {
      throw new IllegalStateException("An accumulator can be registered only once.");
    }
    id = AccumulatorRegistry.register(this);
    name = givenName;
    atDriver = true;
  }

  /** The accumulator that this thread should add to: its task's copy, or this one. */
  @SuppressWarnings("unchecked") // A copy has the class of its original.
  final <A> A target() {
    Task task = atDriver ? Task.currentOrNull() : null;
    if (task == null) {
      return (A) this;
    }
    Object copy = task.accumulators().get(id);
    if (copy == null) {
      copy = zeroForTask();
      task.accumulators().put(id, copy);
    }
    return (A) copy;
  }

  private synchronized AccumulatorV2<I, O> zeroForTask() {
    AccumulatorV2<I, O> zero = copyAndReset();
    zero.id = id;
    zero.name = name;
    zero.atDriver = false;
    return zero;
  }

  @SuppressWarnings("unchecked") // The copy was made from this accumulator.
  final synchronized void mergeCopy(Object copy) {
    merge((AccumulatorV2<I, O>) copy);
  }

  protected final Object writeReplace() {
    return atDriver ? new Shipped(zeroForTask()) : this;
  }

  @Override
  public String toString() {
    String type = getClass().getSimpleName();
    if (id == null) {
      return "Un-registered Accumulator: " + type;
    }
    String label = name == null ? "None" : "Some(" + name + ")";
    return type + "(id: " + id + ", name: " + label + ", value: " + value() + ")";
  }
}
