package dev.glint.execution.join;

import dev.glint.execution.exchange.BatchPacker;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.stream.RowLimitedStream;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.Rows;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Joins a probe stream with a whole table. */
public final class JoinProbeOperator {
  private final Join join;
  private final JoinTable table;
  private final OperatorContext context;
  private final MatchedRows matched;

  JoinProbeOperator(Join join, JoinTable table, OperatorContext context) {
    this.join = join;
    this.table = table;
    this.context = context;
    this.matched = new MatchedRows(join.kind().tracksBuildRows() ? table.size() : 0);
  }

  /**
   * The whole output, for a task that sees every probe row that can match the table, or a join that
   * does not care.
   */
  public BatchStream all(BatchStream probe) {
    BatchStream head = probed(probe);
    return join.kind().tracksBuildRows() ? thenLeftovers(head) : head;
  }

  /**
   * The output that this task's probe rows decide, packed, and last of all the {@link MatchedRows}.
   */
  public Supplier<@Nullable PackedBatch> partial(BatchStream probe) {
    BatchPacker output = new BatchPacker(probed(probe), join.types(), context);
    return new Supplier<>() {
      private boolean ended;

      @Override
      public @Nullable PackedBatch get() {
        PackedBatch batch = ended ? null : output.get();
        if (batch != null || ended) {
          return batch;
        }
        ended = true;
        return matched.pack(context.arena());
      }
    };
  }

  /**
   * The pairs, or nothing for a join that gives only build rows; it notes the matched build rows.
   */
  BatchStream pairs(BatchStream probe, boolean padsUnmatched, JoinOutput.Observer observer) {
    if (join.kind().givesPairs()) {
      boolean tracks = join.kind().tracksBuildRows();
      return new JoinOutput(
          join,
          table,
          probe,
          padsUnmatched,
          (probeRows, buildRows, count) -> {
            matched.add(buildRows, tracks ? count : 0);
            observer.paired(probeRows, buildRows, count);
          },
          context);
    }
    JoinMatcher matcher =
        new JoinMatcher(join, table, table.index(), join.keys(), join.residual(), context);
    return () -> {
      for (Batch batch = probe.next(); batch != null; batch = probe.next()) {
        matcher.start(batch);
        matcher.flagBuildRows(matched);
      }
      return null;
    };
  }

  BatchStream thenLeftovers(BatchStream head) {
    BatchStream tail = leftovers(matched, 0, 1);
    return () -> {
      Batch batch = head.next();
      return batch != null ? batch : tail.next();
    };
  }

  /**
   * One of some equal parts of what the build rows add to the output, given all that were matched.
   */
  public BatchStream leftovers(MatchedRows all, int part, int parts) {
    int from = (int) ((long) table.size() * part / parts);
    return all.leftovers(
        join, tableRows(from, (int) (table.size() * (part + 1L) / parts)), from, context.arena());
  }

  private BatchStream probed(BatchStream input) {
    BatchStream probe = fitToOutput(join, input, context);
    if (join.kind().givesBuildColumns()) {
      return pairs(
          probe, join.kind().keepsUnmatchedProbeRows(), (probeRows, buildRows, count) -> {});
    }
    return new MarkJoinOutput(
        join, probe, new MarkJoinProbe(join, table, context)::mark, context.arena());
  }

  /** Cuts probe batches that would be too large once they have the build side's columns. */
  static BatchStream fitToOutput(Join join, BatchStream probe, OperatorContext context) {
    int maxRows = context.batchSize(join.probeTypes().size() + join.buildTypes().size());
    return maxRows == context.batchSize()
        ? probe
        : new RowLimitedStream(probe, given -> maxRows, context.arena());
  }

  private BatchStream tableRows(int from, int to) {
    TableRows view = new TableRows(table, join.buildTypes().size(), context.arena());
    return new BatchStream() {
      private int[] rows = {};
      private int first = from;

      @Override
      public @Nullable Batch next() {
        int count = Math.min(context.batchSize(join.buildTypes().size()), to - first);
        rows = Rows.sequence(rows, first, count);
        first += count;
        return count == 0 ? null : view.of(rows, count);
      }
    };
  }
}
