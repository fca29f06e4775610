package dev.glint.core.local;

import dev.glint.core.memory.TaskMemory;
import dev.glint.core.task.Task;
import java.util.BitSet;
import java.util.concurrent.CancellationException;

/** Lets one task at a time compute a stored partition, so that the others find it done. */
final class PartitionLocks {
  private final BitSet claimed = new BitSet();

  synchronized void claim(int partition, Task task) {
    while (claimed.get(partition)) {
      task.checkCancelled();
      try (TaskMemory.Blocked ignored = Task.blockCurrent()) {
        wait(20);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException("the task was interrupted");
      }
    }
    claimed.set(partition);
  }

  synchronized void release(int partition) {
    claimed.clear(partition);
    notifyAll();
  }
}
