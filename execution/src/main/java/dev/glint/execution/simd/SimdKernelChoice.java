package dev.glint.execution.simd;

import dev.glint.execution.memory.Arena;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A scalar kernel and its twin on the Vector API, which a JVM has only with {@code --add-modules
 * jdk.incubator.vector}.
 *
 * <p>Vector code is a hundred times slower until the optimizing compiler has seen it, and stays so
 * where the JDK or the processor lacks an instruction. So queries start on the scalar kernel. Once
 * that has had many rows, a background thread exercises both, and the twin takes over only if it
 * proves faster. A twin is kept out of line: inside a large caller the JIT may give up on its
 * vectors.
 */
public final class SimdKernelChoice<T> {
  private static final long ROWS_BEFORE_TRIAL = 20_000_000;
  private static final long TRIAL_NANOS = 3_000_000_000L;
  private static final boolean AVAILABLE =
      ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();

  /** Runs a kernel once on typical data, and takes all of its branches over some rounds. */
  @FunctionalInterface
  interface Exercise<T> {
    void run(T kernel, TrialInput sample, int round);
  }

  private final Class<T> type;
  private final T scalar;
  private final String vectorClass;
  private final Exercise<T> exercise;
  private final AtomicLong rowsSeen = new AtomicLong();
  private volatile T chosen;

  SimdKernelChoice(Class<T> type, T scalar, String vectorClass, Exercise<T> exercise) {
    this.type = type;
    this.scalar = scalar;
    this.vectorClass = vectorClass;
    this.exercise = exercise;
    this.chosen = scalar;
  }

  /** The kernel to use for the next {@code rows} rows. */
  public T choose(int rows) {
    if (AVAILABLE && rowsSeen.get() < ROWS_BEFORE_TRIAL) {
      count(rows);
    }
    return chosen;
  }

  public T scalar() {
    return scalar;
  }

  /** The twin, or null if this JVM cannot run it. */
  public @Nullable T vector() {
    try {
      return Class.forName(SimdKernelChoice.class.getPackageName() + "." + vectorClass)
          .asSubclass(type)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError absent) {
      return null;
    }
  }

  private void count(int rows) {
    long seen = rowsSeen.addAndGet(rows);
    if (seen >= ROWS_BEFORE_TRIAL && seen - rows < ROWS_BEFORE_TRIAL) {
      Thread trial = new Thread(this::runTrial, "glint-vector-trial");
      trial.setDaemon(true);
      trial.start();
    }
  }

  private void runTrial() {
    T candidate = vector();
    if (candidate == null) {
      return;
    }
    try (Arena arena = Arena.unlimited()) {
      TrialInput sample = new TrialInput(arena);
      for (long start = System.nanoTime(); System.nanoTime() - start < TRIAL_NANOS; ) {
        if (time(candidate, sample) * 5 < time(scalar, sample) * 4) {
          chosen = candidate;
          return;
        }
      }
    }
  }

  /** The best of several rounds, since other threads are at work. */
  private long time(T kernel, TrialInput sample) {
    long best = Long.MAX_VALUE;
    for (int round = 0; round < 20; round++) {
      long start = System.nanoTime();
      exercise.run(kernel, sample, round);
      best = Math.min(best, System.nanoTime() - start);
    }
    return best;
  }
}
