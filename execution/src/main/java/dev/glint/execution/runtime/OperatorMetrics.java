package dev.glint.execution.runtime;

import java.io.Serializable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;

/** What the tasks of one plan node did, added up. */
public final class OperatorMetrics implements Serializable {
  private static final long serialVersionUID = 1;

  private final LongAdder rows = new LongAdder();
  private final LongAdder nanos = new LongAdder();
  private final LongAdder spilledBytes = new LongAdder();
  private final AtomicLong peakBytes = new AtomicLong();

  /** The rows that the node gave. */
  public long rows() {
    return rows.sum();
  }

  /**
   * The time of all threads in the node itself. A column is computed in the node that first reads
   * it.
   */
  public long nanos() {
    return nanos.sum();
  }

  /** The most memory that one task of the node, or its shared table, held. */
  public long peakBytes() {
    return peakBytes.get();
  }

  public long spilledBytes() {
    return spilledBytes.sum();
  }

  public void gave(int count) {
    rows.add(count);
  }

  public void took(long time) {
    nanos.add(time);
  }

  public void held(long bytes) {
    peakBytes.accumulateAndGet(bytes, Math::max);
  }

  void spilled(long bytes) {
    spilledBytes.add(bytes);
  }
}
