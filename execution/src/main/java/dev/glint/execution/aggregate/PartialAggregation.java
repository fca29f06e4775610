package dev.glint.execution.aggregate;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.exchange.Outbox;
import dev.glint.execution.exchange.Scatter;
import dev.glint.execution.expression.Projection;
import dev.glint.execution.runtime.Work;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.jit.OutOfLine;
import dev.glint.rdd.Tuple2;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The map side of an aggregation. It groups rows until its table outgrows the processor's cache or
 * its quota, and sends the states on. If that hardly reduced the rows, it sends the rest as they
 * are.
 */
public final class PartialAggregation {
  private static final int MOST_HASHED_GROUPS = 1 << 18;
  private static final double LEAST_REDUCTION = 1.25;

  private final Aggregation aggregation;
  private final BatchStream input;
  private final Work work;
  private final Projection columns;
  private final Outbox outbox = new Outbox();
  private final Scatter states;
  private final Scatter rows;
  private @Nullable Groups groups;
  private @Nullable BatchStream draining;
  private long rowsGrouped;
  private boolean bypassing;
  private boolean ended;

  private PartialAggregation(
      Aggregation aggregation, BatchStream input, int partitions, Work work) {
    this.aggregation = aggregation;
    this.input = input;
    this.work = work;
    this.columns = new Projection(aggregation.columns(), work.binder());
    this.states = aggregation.scatter(Aggregation.STATES, 0, partitions, outbox, work);
    this.rows = aggregation.scatter(Aggregation.ROWS, 0, partitions, outbox, work);
    this.bypassing = aggregation.calls().stream().anyMatch(call -> call.function().keepsValues());
  }

  /** Tagged batches of states and rows, for {@link FinalAggregation#ofPartials}. */
  public static Supplier<@Nullable Tuple2<Integer, PackedBatch>> open(
      Aggregation aggregation, BatchStream input, int partitions, Work work) {
    PartialAggregation partial = new PartialAggregation(aggregation, input, partitions, work);
    return partial.outbox.filledBy(partial::step);
  }

  private boolean step() {
    if (draining != null) {
      drain(draining);
      return true;
    }
    Batch batch = ended ? null : input.next();
    if (batch == null) {
      ended = true;
      rows.flush();
      draining = groups == null ? null : groups.states(work.batchSize());
      return draining != null;
    }
    if (bypassing) {
      rows.add(columns.apply(batch));
    } else {
      group(columns.apply(batch));
    }
    return true;
  }

  @OutOfLine
  private void group(Batch batch) {
    if (groups == null) {
      groups = new Groups(aggregation, work.arena());
      rowsGrouped = 0;
    }
    groups.addRows(batch);
    rowsGrouped += batch.size();
    if (groups.bytes() > work.quota()
        || (!groups.isDirect() && groups.size() > MOST_HASHED_GROUPS)) {
      bypassing = (double) rowsGrouped < LEAST_REDUCTION * groups.size();
      draining = groups.states(work.batchSize());
    }
  }

  @OutOfLine
  private void drain(BatchStream remaining) {
    Batch batch = remaining.next();
    if (batch != null) {
      states.add(batch);
      return;
    }
    states.flush();
    requireNonNull(groups).close();
    groups = null;
    draining = null;
  }
}
