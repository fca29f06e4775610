package dev.glint.execution.runtime;

import dev.glint.core.serial.Reentrant;
import dev.glint.rdd.CollectionAccumulator;
import dev.glint.rdd.GlintContext;
import dev.glint.rdd.LongAccumulator;
import java.io.Serializable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** What the tasks of one plan node did, added up. */
public final class OperatorMetrics implements Reentrant {
  private static final long serialVersionUID = 1;

  private final LongAdder rows = new LongAdder();
  private final LongAdder nanos = new LongAdder();
  private final LongAdder spilledBytes = new LongAdder();
  private final AtomicLong peakBytes = new AtomicLong();

  /** How the figures of tasks in other processes reach the driver. */
  private record Remote(
      LongAccumulator rows,
      LongAccumulator nanos,
      LongAccumulator spilledBytes,
      CollectionAccumulator<Long> peaks)
      implements Serializable {}

  private final @Nullable Remote remote;
  private volatile boolean swapped;
  private volatile boolean splitSkew;

  /** Metrics for tasks that run in this process. */
  public OperatorMetrics() {
    remote = null;
  }

  /** Metrics for the tasks of a context, wherever they run. */
  public OperatorMetrics(GlintContext context) {
    remote =
        context.isLocal()
            ? null
            : new Remote(
                context.longAccumulator(),
                context.longAccumulator(),
                context.longAccumulator(),
                context.collectionAccumulator());
  }

  /** The rows that the node gave. */
  public long rows() {
    return remote == null ? rows.sum() : remote.rows().sum();
  }

  /**
   * The time of all threads in the node itself. A column is computed in the node that first reads
   * it.
   */
  public long nanos() {
    return remote == null ? nanos.sum() : remote.nanos().sum();
  }

  /** The most memory that one task of the node, or its shared table, held. */
  public long peakBytes() {
    return remote == null ? peakBytes.get() : remote.peaks().value().stream().reduce(0L, Math::max);
  }

  public long spilledBytes() {
    return remote == null ? spilledBytes.sum() : remote.spilledBytes().sum();
  }

  /** Whether a join put the other side in its table than the plan says. */
  public boolean swapped() {
    return swapped;
  }

  /** Called on the driver. */
  public void noteSwap() {
    swapped = true;
  }

  /** Whether a join divided a skewed partition among several tasks. */
  public boolean splitSkew() {
    return splitSkew;
  }

  /** Called on the driver. */
  public void noteSkew() {
    splitSkew = true;
  }

  public void gave(int count) {
    if (remote == null) {
      rows.add(count);
    } else {
      remote.rows().add(count);
    }
  }

  public void took(long time) {
    if (remote == null) {
      nanos.add(time);
    } else {
      remote.nanos().add(time);
    }
  }

  public void held(long bytes) {
    if (remote == null) {
      peakBytes.accumulateAndGet(bytes, Math::max);
    } else {
      remote.peaks().add(bytes);
    }
  }

  void spilled(long bytes) {
    if (remote == null) {
      spilledBytes.add(bytes);
    } else {
      remote.spilledBytes().add(bytes);
    }
  }
}
