package dev.glint.rdd;

import dev.glint.core.serial.Reentrant;
import dev.glint.core.task.Task;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The starting value of a fold. Functions may change it, so each use gets a copy. */
final class Zero<T> implements Reentrant {
  private static final long serialVersionUID = 1;

  private final T value;
  private transient volatile @Nullable Supplier<T> copier;

  Zero(T original, GlintContext context) {
    Supplier<T> copies = context.environment.codec().copier(original);
    this.value = copies.get();
    this.copier = copies;
  }

  T copy() {
    Supplier<T> copies = copier;
    if (copies == null) {
      copies = Task.current().codec().copier(value);
      copier = copies;
    }
    return copies.get();
  }
}
