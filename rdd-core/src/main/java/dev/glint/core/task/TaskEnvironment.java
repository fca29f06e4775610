package dev.glint.core.task;

import dev.glint.core.disk.TempFolder;
import dev.glint.core.memory.MemoryPool;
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
    MemoryPool memoryPool,
    TempFolder temp,
    SerializationContext codec,
    Reaper reaper)
    implements AutoCloseable {

  public static TaskEnvironment create(Map<String, String> settings, int threads, Tuples tuples) {
    TempFolder temp = new TempFolder(Settings.TEMP_DIR.read(settings));
    temp.sweepInBackground();
    MemoryPool pool =
        new MemoryPool(Settings.MEMORY_LIMIT.read(settings), threads, Cancellation::checkCaller);
    return new TaskEnvironment(
        settings, threads, pool, temp, new SerializationContext(tuples), new Reaper());
  }

  /** The size to aim at for a block, when {@code open} of them are being filled at once. */
  public int blockSize(int open) {
    // The upper bound stays below the size that G1 treats as humongous.
    return (int) Math.max(1 << 10, Math.min(256 << 10, memoryPool.bufferBytes() / (2L * open + 8)));
  }

  @Override
  public void close() {
    reaper.close();
    temp.close();
  }
}
