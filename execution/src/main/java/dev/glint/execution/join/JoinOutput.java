package dev.glint.execution.join;

import dev.glint.error.AggregationErrors;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.ConcatenatedBatch;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Selection;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Gives the matching pairs of a probe stream, in its order, with the unmatched probe rows of an
 * outer join among them.
 */
final class JoinOutput implements BatchStream {
  /** Receives each run of pairs of the current probe batch. */
  @FunctionalInterface
  interface Observer {
    void paired(int[] probeRows, int[] buildRows, int count);
  }

  private final BatchStream input;
  private final JoinMatcher matcher;
  private final boolean padsUnmatched;
  private final boolean single;
  private final Observer observer;
  private final int nullRow;
  private final Selection probeView;
  private final TableRows buildView;
  private final OperatorContext context;
  private Batch batch = Batch.of(0);
  private boolean batchDone = true;

  /** Probe rows before this one have been given, with a match or padded. */
  private int nextProbeRow;

  private int[] paddedProbeRows = {};
  private int[] paddedBuildRows = {};

  JoinOutput(
      Join join,
      JoinTable table,
      BatchStream input,
      boolean padsUnmatched,
      Observer observer,
      OperatorContext context) {
    this.input = input;
    this.matcher =
        new JoinMatcher(join, table, table.index(), join.keys(), join.residual(), context);
    this.padsUnmatched = padsUnmatched;
    this.observer = observer;
    this.nullRow = table.nullRow();
    this.probeView = new Selection(context.arena());
    this.buildView = new TableRows(table, join.buildTypes().size(), context.arena());
    this.context = context;
    this.single = join.kind() == JoinKind.SINGLE;
  }

  @Override
  public @Nullable Batch next() {
    while (true) {
      if (batchDone) {
        Batch following = input.next();
        if (following == null) {
          return null;
        }
        batch = following;
        matcher.start(following);
        nextProbeRow = 0;
      }
      int count = matcher.nextPairs();
      batchDone = !matcher.hasMorePairs();
      int[] probeRows = matcher.probeRows();
      int[] buildRows = matcher.buildRows();
      observer.paired(probeRows, buildRows, count);
      if (padsUnmatched && !(matcher.isUnique() && count == batch.size())) {
        count = pad(probeRows, buildRows, count);
        probeRows = paddedProbeRows;
        buildRows = paddedBuildRows;
      }
      if (count > 0) {
        Batch probe =
            matcher.isUnique()
                ? probeView.subset(batch, probeRows, count)
                : probeView.of(batch, probeRows, count);
        return new ConcatenatedBatch(probe, buildView.of(buildRows, count));
      }
      context.checkCancelled();
    }
  }

  private int pad(int[] probeRows, int[] buildRows, int count) {
    paddedProbeRows = Rows.ensure(paddedProbeRows, count + batch.size());
    paddedBuildRows = Rows.ensure(paddedBuildRows, count + batch.size());
    if (matcher.isUnique()) {
      Rows.sequence(paddedProbeRows, 0, batch.size());
      Arrays.fill(paddedBuildRows, 0, batch.size(), nullRow);
      for (int i = 0; i < count; i++) {
        paddedBuildRows[probeRows[i]] = buildRows[i];
      }
      return batch.size();
    }
    int size = 0;
    for (int i = 0; i < count; i++) {
      if (single && probeRows[i] < nextProbeRow) {
        throw AggregationErrors.severalRowsInScalarSubquery();
      }
      size = padUpTo(probeRows[i], size);
      paddedProbeRows[size] = probeRows[i];
      paddedBuildRows[size++] = buildRows[i];
      nextProbeRow = probeRows[i] + 1;
    }
    return padUpTo(matcher.firstUnfinishedRow(), size);
  }

  private int padUpTo(int end, int size) {
    int at = size;
    for (; nextProbeRow < end; nextProbeRow++) {
      paddedProbeRows[at] = nextProbeRow;
      paddedBuildRows[at++] = nullRow;
    }
    return at;
  }
}
