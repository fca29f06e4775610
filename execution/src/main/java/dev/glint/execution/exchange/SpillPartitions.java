package dev.glint.execution.exchange;

import dev.glint.execution.runtime.BatchSpillFile;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.vector.PackedBatch;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Spill files, one a partition, each made when its first batch comes. */
public final class SpillPartitions implements PartitionBuffers.Sink {
  /** How many ways an operator that is out of memory divides its rows. */
  public static final int COUNT = 16;

  private final OperatorContext context;
  private final @Nullable BatchSpillFile[] spools = new BatchSpillFile[COUNT];

  public SpillPartitions(OperatorContext context) {
    this.context = context;
  }

  @Override
  public void accept(int partition, PackedBatch batch) {
    spool(partition).write(batch);
  }

  public BatchSpillFile spool(int partition) {
    BatchSpillFile spool = spools[partition];
    if (spool == null) {
      spool = context.newSpool();
      spools[partition] = spool;
    }
    return spool;
  }

  /** Ends the writing, and returns the files that were written to. */
  public List<BatchSpillFile> seal() {
    List<BatchSpillFile> written = new ArrayList<>();
    for (BatchSpillFile spool : spools) {
      if (spool != null) {
        spool.seal();
        written.add(spool);
      }
    }
    return written;
  }
}
