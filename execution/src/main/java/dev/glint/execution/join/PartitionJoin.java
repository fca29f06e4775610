package dev.glint.execution.join;

import dev.glint.core.memory.SpillableMemory;
import dev.glint.error.AggregationErrors;
import dev.glint.execution.runtime.BatchSpillFile;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchSplitter;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.Unpacker;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Joins one partition of both sides. If its build rows do not fit in memory, as when one key has
 * most of them, they are taken a table at a time, and the probe rows are spilled and read for each.
 */
public final class PartitionJoin implements BatchStream {
  private final Join join;
  private final BatchStream probe;
  private final Iterator<PackedBatch> build;
  private final OperatorContext context;
  private final SpillableMemory memory;
  private final Unpacker unpacker;
  private @Nullable OperatorContext pass;
  private @Nullable BatchSpillFile spilled;
  private BatchStream output = () -> null;
  private boolean lastPass;

  /** The mark of each spilled probe row, from the tables so far; one array for each batch. */
  private final List<byte[]> marks = new ArrayList<>();

  private int currentBatch;

  public PartitionJoin(
      Join join, BatchStream probe, Iterator<PackedBatch> build, OperatorContext context) {
    this.join = join;
    this.probe = probe;
    this.build = build;
    this.context = context;
    this.memory = context.newSpillableMemory();
    this.unpacker = new Unpacker(join.probeTypes(), context.arena());
  }

  @Override
  public @Nullable Batch next() {
    Batch batch = output.next();
    while (batch == null && !lastPass) {
      if (pass != null) {
        pass.close();
      }
      pass = context.child();
      output = nextPass(pass);
      batch = output.next();
    }
    return batch;
  }

  private BatchStream nextPass(OperatorContext part) {
    if (spilled != null && !build.hasNext()) {
      lastPass = true;
      boolean needed = join.kind() == JoinKind.PROBE_SEMI || join.kind().keepsUnmatchedProbeRows();
      return needed
          ? new MarkJoinOutput(
              join, replay(spilled), batch -> marks.get(currentBatch), part.arena())
          : () -> null;
    }
    JoinTable table = nextTable(part);
    JoinProbeOperator probing = new JoinProbeOperator(join, table, part);
    if (spilled == null && !build.hasNext()) {
      lastPass = true;
      return probing.all(probe);
    }
    if (spilled == null) {
      spilled = spillProbeRows();
    }
    if (!join.kind().givesBuildColumns()) {
      markAll(replay(spilled), new MarkJoinProbe(join, table, part));
      return () -> null;
    }
    BatchStream pairs =
        probing.pairs(
            replay(spilled), false, (probeRows, buildRows, count) -> markPaired(probeRows, count));
    return join.kind().tracksBuildRows() ? probing.thenLeftovers(pairs) : pairs;
  }

  private JoinTable nextTable(OperatorContext part) {
    List<PackedBatch> batches = new ArrayList<>();
    for (long bytes = 0; build.hasNext() && memory.tryHold(bytes); ) {
      PackedBatch batch = build.next();
      batches.add(batch);
      bytes += join.tableBytes(batch.size(), batch.sizeInBytes());
    }
    return memory.spendOn(() -> new JoinTable(join, batches, 1, part.arena()).build());
  }

  private BatchSpillFile spillProbeRows() {
    BatchSpillFile spillFile = context.newSpillFile();
    BatchStream batches =
        new BatchSplitter(JoinProbeOperator.fitToOutput(join, probe, context), context.arena());
    for (Batch batch = batches.next(); batch != null; batch = batches.next()) {
      spillFile.write(batch);
      context.arena().reserve(batch.size());
      marks.add(new byte[batch.size()]);
    }
    return spillFile;
  }

  private BatchStream replay(BatchSpillFile spillFile) {
    BatchStream batches = unpacker.stream(spillFile.read());
    currentBatch = -1;
    return () -> {
      context.checkCancelled();
      currentBatch++;
      return batches.next();
    };
  }

  private void markAll(BatchStream rows, MarkJoinProbe marker) {
    for (Batch batch = rows.next(); batch != null; batch = rows.next()) {
      byte[] found = marker.mark(batch);
      byte[] known = marks.get(currentBatch);
      for (int row = 0; row < known.length; row++) {
        if (known[row] != MarkJoinProbe.YES && found[row] != MarkJoinProbe.NO) {
          known[row] = found[row];
        }
      }
    }
  }

  private void markPaired(int[] probeRows, int count) {
    byte[] known = marks.get(currentBatch);
    for (int i = 0; i < count; i++) {
      if (known[probeRows[i]] == MarkJoinProbe.YES && join.kind() == JoinKind.SINGLE) {
        throw AggregationErrors.severalRowsInScalarSubquery();
      }
      known[probeRows[i]] = MarkJoinProbe.YES;
    }
  }
}
