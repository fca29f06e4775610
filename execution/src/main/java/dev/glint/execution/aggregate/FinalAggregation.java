package dev.glint.execution.aggregate;

import dev.glint.core.memory.SpillableMemory;
import dev.glint.execution.exchange.PartitionBuffers;
import dev.glint.execution.exchange.SpillPartitions;
import dev.glint.execution.runtime.BatchSpillFile;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.Unpacker;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * Gives the result of every group whose rows and states all come to this task. When memory is
 * short, their states are spilled by hash, and each file is then aggregated in the same way.
 */
public final class FinalAggregation implements BatchStream {
  /**
   * Sixteen ways this many times over divides any real data; what is still too large is one group.
   */
  private static final int DEEPEST_LEVEL = 8;

  /** Adds the next batch of some input to the groups; false at its end. */
  @FunctionalInterface
  private interface Feed {
    boolean addTo(AggregateHashTable groups);
  }

  /** States that were spilled at a level of partitioning. */
  private record Spilled(BatchSpillFile spillFile, int level) {}

  private final Aggregation aggregation;
  private final OperatorContext context;
  private final SpillableMemory memory;
  private final Unpacker states;
  private final Deque<Spilled> spilled = new ArrayDeque<>();
  private @Nullable Feed unread;
  private @Nullable AggregateHashTable groups;
  private BatchStream results = () -> null;

  private FinalAggregation(Aggregation aggregation, OperatorContext context) {
    this.aggregation = aggregation;
    this.context = context;
    this.memory = context.newSpillableMemory();
    this.states = new Unpacker(aggregation.stateTypes(), context.arena());
  }

  /** Aggregates input that needs no shuffle. */
  public static BatchStream ofInput(
      Aggregation aggregation, BatchStream input, OperatorContext context) {
    FinalAggregation operator = new FinalAggregation(aggregation, context);
    BatchStream rows = context.project(input, aggregation.columns());
    operator.unread =
        groups -> {
          Batch batch = rows.next();
          if (batch != null) {
            groups.addRows(batch);
          }
          return batch != null && groups.size() < aggregation.wantedGroups();
        };
    return operator;
  }

  /** Aggregates what {@link PartialAggregation}s sent. */
  public static BatchStream ofPartials(
      Aggregation aggregation, Iterator<PackedBatch> input, OperatorContext context) {
    FinalAggregation operator = new FinalAggregation(aggregation, context);
    operator.unread = operator.feed(input);
    return operator;
  }

  @Override
  public @Nullable Batch next() {
    Batch batch = results.next();
    while (batch == null && (unread != null || !spilled.isEmpty())) {
      if (unread != null) {
        results = aggregate(unread, 0);
        unread = null;
      } else {
        Spilled file = spilled.pop();
        results = aggregate(feed(file.spillFile().read()), file.level());
        file.spillFile().close();
      }
      batch = results.next();
    }
    return batch;
  }

  private Feed feed(Iterator<PackedBatch> input) {
    Unpacker rows = new Unpacker(aggregation.rowTypes(), context.arena());
    return target -> {
      if (!input.hasNext()) {
        return false;
      }
      PackedBatch batch = input.next();
      if (batch.tag() == Aggregation.STATES) {
        target.addStates(states.unpack(batch));
      } else {
        target.addRows(rows.unpack(batch));
      }
      return true;
    };
  }

  /** The results of the input's groups, or nothing if they were spilled. */
  private BatchStream aggregate(Feed input, int level) {
    AggregateHashTable current = freshGroups();
    SpillPartitions files = new SpillPartitions(context);
    boolean spilling = false;
    while (input.addTo(current)) {
      context.checkCancelled();
      boolean divisible =
          current.size() > 1
              && (level == 0
                  || current.size() > minSpillEntries()
                  || current.bytes() > context.arena().limits().evaluationBytes())
              && level < DEEPEST_LEVEL;
      if (memory.mustSpill(divisible ? current.bytes() : 0)) {
        spill(current, files, level + 1);
        current = freshGroups();
        spilling = true;
      }
    }
    if (!spilling) {
      memory.pin();
      return current.results(context.batchSize());
    }
    spill(current, files, level + 1);
    files.seal().forEach(spillFile -> spilled.push(new Spilled(spillFile, level + 1)));
    return () -> null;
  }

  /** A batch's worth of groups is in memory whatever happens, unless their states are large. */
  private int minSpillEntries() {
    return aggregation.calls().stream().anyMatch(call -> call.function().keepsValues())
        ? 1
        : context.batchSize();
  }

  private void spill(AggregateHashTable full, SpillPartitions files, int level) {
    try (OperatorContext scratch = context.child()) {
      PartitionBuffers scatter =
          aggregation.scatter(Aggregation.STATES, level, SpillPartitions.COUNT, files, scratch);
      BatchStream batches = full.states(context.batchSize());
      for (Batch batch = batches.next(); batch != null; batch = batches.next()) {
        scatter.add(batch);
      }
      scatter.flush();
    }
  }

  private AggregateHashTable freshGroups() {
    if (groups != null) {
      groups.close();
      memory.close();
    }
    groups = new AggregateHashTable(aggregation, context.arena());
    return groups;
  }
}
