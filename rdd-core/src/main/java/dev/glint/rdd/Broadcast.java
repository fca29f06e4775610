package dev.glint.rdd;

import dev.glint.core.backend.Backend;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A read-only value that each machine holds once, for all of its tasks. Do not change it. */
public final class Broadcast<T> implements Serializable {
  private static final long serialVersionUID = 1;

  private final long id;
  private volatile Backend.@Nullable BroadcastValue<T> value;

  Broadcast(long id, Backend.BroadcastValue<T> value) {
    this.id = id;
    this.value = value;
  }

  public long id() {
    return id;
  }

  /** The shared value, which must not be changed. */
  public T value() {
    return live().get();
  }

  public T getValue() {
    return value();
  }

  /** False once it has been destroyed. */
  public boolean isValid() {
    return value != null;
  }

  /** Drops the copies on other machines. They are sent again if a task needs them. */
  public void unpersist() {
    live().unpersist();
  }

  public void unpersist(boolean blocking) {
    unpersist();
  }

  /** Lets go of the value for good. */
  public void destroy() {
    live().destroy();
    value = null;
  }

  public void destroy(boolean blocking) {
    destroy();
  }

  private Backend.BroadcastValue<T> live() {
    Backend.BroadcastValue<T> current = value;
    if (current == null) {
      throw new GlintException(this + " was used after it was destroyed.");
    }
    return current;
  }

  @Override
  public String toString() {
    return "Broadcast(" + id + ")";
  }
}
