package dev.glint.execution.exchange;

import dev.glint.execution.runtime.Spool;
import dev.glint.execution.runtime.Work;
import dev.glint.execution.vector.PackedBatch;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Spill files, one a partition, each made when its first batch comes. */
public final class SpillPartitions implements Scatter.Sink {
  /** How many ways an operator that is out of memory divides its rows. */
  public static final int COUNT = 16;

  private final Work work;
  private final @Nullable Spool[] spools = new Spool[COUNT];

  public SpillPartitions(Work work) {
    this.work = work;
  }

  @Override
  public void accept(int partition, PackedBatch batch) {
    spool(partition).write(batch);
  }

  public Spool spool(int partition) {
    Spool spool = spools[partition];
    if (spool == null) {
      spool = work.newSpool();
      spools[partition] = spool;
    }
    return spool;
  }

  /** Ends the writing, and returns the files that were written to. */
  public List<Spool> seal() {
    List<Spool> written = new ArrayList<>();
    for (Spool spool : spools) {
      if (spool != null) {
        spool.seal();
        written.add(spool);
      }
    }
    return written;
  }
}
