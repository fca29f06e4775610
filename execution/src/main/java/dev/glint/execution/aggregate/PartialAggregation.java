package dev.glint.execution.aggregate;

import static java.util.Objects.requireNonNull;

import dev.glint.core.memory.SpillableMemory;
import dev.glint.execution.exchange.PartitionBuffers;
import dev.glint.execution.exchange.ShuffleOutput;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.jit.OutOfLine;
import dev.glint.rdd.Tuple2;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The map side of an aggregation. It groups rows until its table outgrows the processor's cache or
 * has to spill, and sends the states on. If that hardly reduced the rows, it sends the rest as they
 * are.
 */
public final class PartialAggregation {
  public static final int MAX_HASHED_GROUPS = 1 << 18;
  private static final double MIN_REDUCTION = 1.25;

  /**
   * If under one in 200 of so many rows repeat a key, then keys in random order would fill the
   * table before they reached {@link #MIN_REDUCTION}.
   */
  private static final int SAMPLE_ROWS = 1 << 13;

  private static final double MIN_SAMPLE_REDUCTION = 1.005;

  private final Aggregation aggregation;
  private final BatchStream input;
  private final OperatorContext context;
  private final SpillableMemory memory;
  private final ShuffleOutput output = new ShuffleOutput();
  private final PartitionBuffers states;
  private final PartitionBuffers rows;
  private @Nullable AggregateHashTable groups;
  private @Nullable BatchStream draining;
  private long rowsGrouped;
  private long rowsToBypass;
  private boolean sampled;
  private boolean ended;

  private PartialAggregation(
      Aggregation aggregation, BatchStream input, int partitions, OperatorContext context) {
    this.aggregation = aggregation;
    this.input = context.project(input, aggregation.columns());
    this.context = context;
    this.memory = context.newSpillableMemory();
    this.states = aggregation.scatter(Aggregation.STATES, 0, partitions, output, context);
    this.rows = aggregation.scatter(Aggregation.ROWS, 0, partitions, output, context);
    if (aggregation.calls().stream().anyMatch(call -> call.function().keepsValues())) {
      rowsToBypass = Long.MAX_VALUE;
    }
  }

  /** Tagged batches of states and rows, for {@link FinalAggregation#ofPartials}. */
  public static Supplier<@Nullable Tuple2<Integer, PackedBatch>> open(
      Aggregation aggregation, BatchStream input, int partitions, OperatorContext context) {
    PartialAggregation partial = new PartialAggregation(aggregation, input, partitions, context);
    return partial.output.filledBy(partial::step);
  }

  private boolean step() {
    if (draining != null) {
      drain(draining);
      return true;
    }
    Batch batch = ended ? null : input.next();
    if (batch == null) {
      ended = true;
      memory.pin();
      rows.flush();
      draining = groups == null ? null : groups.states(context.batchSize());
      return draining != null;
    }
    if (rowsToBypass > 0) {
      rowsToBypass -= batch.size();
      rows.add(batch);
    } else {
      group(batch);
    }
    return true;
  }

  @OutOfLine
  private void group(Batch batch) {
    if (groups == null) {
      groups = new AggregateHashTable(aggregation, context.arena());
      rowsGrouped = 0;
    }
    groups.addRows(batch);
    rowsGrouped += batch.size();
    ended = groups.size() >= aggregation.wantedGroups();
    if (memory.mustSpill(groups.bytes())
        || (!groups.isDirect() && groups.size() > MAX_HASHED_GROUPS)) {
      rowsToBypass = (double) rowsGrouped < MIN_REDUCTION * groups.size() ? Long.MAX_VALUE : 0;
      draining = groups.states(context.batchSize());
    } else if (!sampled && rowsGrouped >= SAMPLE_ROWS) {
      sampled = true;
      if (!groups.isDirect()
          && aggregation.wantedGroups() > MAX_HASHED_GROUPS
          && (double) rowsGrouped < MIN_SAMPLE_REDUCTION * groups.size()) {
        // Keys that come in a cycle look the same, so a long input gets a whole table later.
        rowsToBypass = MAX_HASHED_GROUPS;
        draining = groups.states(context.batchSize());
      }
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
    memory.close();
    groups = null;
    draining = null;
  }
}
