package dev.glint.core.task;

import dev.glint.core.disk.TempFolder;
import dev.glint.core.memory.MemoryBudget;
import dev.glint.core.memory.Reaper;
import dev.glint.core.serial.SerializationContext;
import dev.glint.core.serial.Tuples;
import dev.glint.core.settings.Settings;
import java.util.Map;

/**
 * The resources that the tasks of one context share on one machine.
 *
 * @param threads how many tasks normally run at once
 */
public record TaskEnvironment(
    Map<String, String> settings,
    int threads,
    MemoryBudget budget,
    TempFolder temp,
    SerializationContext codec,
    Reaper reaper)
    implements AutoCloseable {

  public static TaskEnvironment create(Map<String, String> settings, int threads, Tuples tuples) {
    TempFolder temp = new TempFolder(Settings.TEMP_DIR.read(settings));
    temp.sweepInBackground();
    MemoryBudget budget = new MemoryBudget(Settings.MEMORY_LIMIT.read(settings));
    return new TaskEnvironment(
        settings, threads, budget, temp, new SerializationContext(tuples), new Reaper());
  }

  /** The most that one spilling operator holds; a task often runs two, a reader and a writer. */
  public long operatorShare() {
    return budget.limit() / (2L * threads);
  }

  /** The size to aim at for a block, when {@code open} of them are being filled at once. */
  public int blockSize(int open) {
    // The upper bound stays below the size that G1 treats as humongous.
    return (int) Math.max(1 << 10, Math.min(256 << 10, operatorShare() / (8L * open + 32)));
  }

  @Override
  public void close() {
    reaper.close();
    temp.close();
  }
}
