package dev.glint.core.lineage;

import dev.glint.core.task.Task;
import java.io.Serializable;
import java.util.Iterator;

/** The last stage of a job: {@code action} turns each partition of {@code node} into a result. */
public record ResultStage<T, R>(Node<T> node, Action<T, R> action) implements Serializable {
  /** What a job does with one partition. */
  public interface Action<T, R> extends Serializable {
    R apply(Iterator<T> elements, Task task) throws Exception;
  }

  /** The whole work of a result task. */
  public R runTask(Task task) throws Exception {
    return task.own(action).apply(node.iterator(task.partition(), task), task);
  }
}
