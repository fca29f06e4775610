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
  private final @Nullable BatchSpillFile[] spillFiles = new BatchSpillFile[COUNT];

  public SpillPartitions(OperatorContext context) {
    this.context = context;
  }

  @Override
  public void accept(int partition, PackedBatch batch) {
    spillFile(partition).write(batch);
  }

  public BatchSpillFile spillFile(int partition) {
    BatchSpillFile spillFile = spillFiles[partition];
    if (spillFile == null) {
      spillFile = context.newSpillFile();
      spillFiles[partition] = spillFile;
    }
    return spillFile;
  }

  /** Ends the writing, and returns the files that were written to. */
  public List<BatchSpillFile> seal() {
    List<BatchSpillFile> written = new ArrayList<>();
    for (BatchSpillFile spillFile : spillFiles) {
      if (spillFile != null) {
        spillFile.seal();
        written.add(spillFile);
      }
    }
    return written;
  }
}
