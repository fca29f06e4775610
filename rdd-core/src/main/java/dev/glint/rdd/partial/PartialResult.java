package dev.glint.rdd.partial;

import java.util.function.Supplier;

/** What was known when the time ran out. The job goes on, so the exact result can be waited for. */
public final class PartialResult<R> {
  private final R initialValue;
  private final boolean isFinal;
  private final Supplier<R> awaitFinal;

  public PartialResult(R initialValue, boolean isFinal, Supplier<R> awaitFinal) {
    this.initialValue = initialValue;
    this.isFinal = isFinal;
    this.awaitFinal = awaitFinal;
  }

  public R initialValue() {
    return initialValue;
  }

  /** Whether the job ended in time, so that the initial value is exact. */
  public boolean isInitialValueFinal() {
    return isFinal;
  }

  /** Waits for the job to end. */
  public R getFinalValue() {
    return awaitFinal.get();
  }

  @Override
  public String toString() {
    return "(" + (isFinal ? "final: " : "partial: ") + initialValue + ")";
  }
}
