package dev.glint.execution.expression;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Chooses between the scalar range loops and those on the Vector API, which a JVM has only with
 * {@code --add-modules jdk.incubator.vector}.
 *
 * <p>Vector code is a hundred times slower until the optimizing compiler has seen it, and stays so
 * where it never does. So queries start on the scalar loops. Once they have filtered many rows, a
 * background thread exercises both kinds, and the vector loops take over only if they prove faster.
 */
final class RangeChoice {
  private static final long ROWS_BEFORE_TRIAL = 20_000_000;
  private static final long TRIAL_NANOS = 3_000_000_000L;
  private static final int TRIAL_ROWS = 2045;

  private static final boolean AVAILABLE =
      ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
  private static final AtomicLong ROWS_SEEN = new AtomicLong();
  private static volatile RangeLoops chosen = ScalarRanges.INSTANCE;

  private RangeChoice() {}

  /** The loops for a batch of {@code size} rows. */
  static RangeLoops forBatch(int size) {
    if (AVAILABLE && ROWS_SEEN.get() < ROWS_BEFORE_TRIAL) {
      long seen = ROWS_SEEN.addAndGet(size);
      if (seen >= ROWS_BEFORE_TRIAL && seen - size < ROWS_BEFORE_TRIAL) {
        Thread trial = new Thread(RangeChoice::runTrial, "glint-vector-trial");
        trial.setDaemon(true);
        trial.start();
      }
    }
    return chosen;
  }

  /** The vector loops, or null if this JVM cannot run them. */
  static @Nullable RangeLoops vectorLoops() {
    try {
      return Class.forName(RangeChoice.class.getPackageName() + ".VectorRanges")
          .asSubclass(RangeLoops.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError absent) {
      return null;
    }
  }

  private static void runTrial() {
    RangeLoops candidate = vectorLoops();
    if (candidate == null) {
      return;
    }
    long[] values = new SplittableRandom(0).longs(TRIAL_ROWS).toArray();
    int[] rows = new int[TRIAL_ROWS];
    try (Arena arena = Arena.unlimited()) {
      long address = arena.newBuffer().ensure(8L * TRIAL_ROWS);
      Memory.copy(values, 0, address, TRIAL_ROWS);
      for (long start = System.nanoTime(); System.nanoTime() - start < TRIAL_NANOS; ) {
        if (time(candidate, address, rows) * 5 < time(ScalarRanges.INSTANCE, address, rows) * 4) {
          chosen = candidate;
          return;
        }
      }
    }
  }

  /** The best of several rounds, since other threads are at work. */
  private static long time(RangeLoops loops, long address, int[] rows) {
    long best = Long.MAX_VALUE;
    for (int round = 0; round < 20; round++) {
      long start = System.nanoTime();
      loops.selectInts(address, 0, 1 << 30, round % 2 == 0, TRIAL_ROWS, rows);
      loops.selectLongs(address, 0, 1L << 62, round % 2 == 0, TRIAL_ROWS, rows);
      best = Math.min(best, System.nanoTime() - start);
    }
    return best;
  }
}
