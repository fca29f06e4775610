package dev.glint.execution.window;

import dev.glint.execution.aggregate.Accumulator;
import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.ProjectedBatch;
import dev.glint.execution.vector.Rows;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import java.util.ArrayList;
import java.util.List;

/**
 * What other tasks need to know of one range of a {@link WindowDivision}, as one row: the state of
 * each summarized aggregate over all its rows, and then the number of its distinct sort keys.
 */
public final class RangeSummary {
  private RangeSummary() {}

  static List<DataType> types(WindowDivision division) {
    List<DataType> types = new ArrayList<>();
    division.summarized().forEach(column -> types.add(call(column).function().stateType()));
    types.add(DataTypes.IntegerType);
    return types;
  }

  static AggregateCall call(WindowColumn column) {
    return (AggregateCall) column.call();
  }

  /** The summary of sorted rows. */
  public static PackedBatch of(
      BatchStream rows, List<SortKey> order, WindowDivision division, OperatorContext context) {
    Arena arena = context.arena();
    List<Expression> layout = new ArrayList<>();
    int[] keys = append(division.countsPeers() ? SortKey.expressions(order) : List.of(), layout);
    GroupBoundaries peers = new GroupBoundaries(keys, Expression.types(layout), false, arena);
    List<Aggregate> aggregates = new ArrayList<>();
    for (WindowColumn column : division.summarized()) {
      Accumulator state = call(column).function().newAccumulator(arena);
      state.grow(1);
      aggregates.add(
          new Aggregate(
              append(WindowOperator.arguments(column), layout),
              new AggregateInputs(call(column), arena),
              state));
    }

    BatchStream batches = context.project(rows, layout);
    int groups = 1;
    int[] zeros = {};
    for (Batch batch = batches.next(); batch != null; batch = batches.next()) {
      context.checkCancelled();
      zeros = Rows.ensure(zeros, batch.size());
      for (Aggregate aggregate : aggregates) {
        aggregate
            .inputs()
            .add(aggregate.state(), zeros, new ProjectedBatch(batch, aggregate.arguments()));
      }
      groups += division.countsPeers() ? countChanges(peers, batch) : 0;
    }

    BatchBuilder summary = new BatchBuilder(types(division), arena);
    for (int i = 0; i < aggregates.size(); i++) {
      aggregates.get(i).state().writeStates(0, 1, summary.column(i));
    }
    summary.column(aggregates.size()).append(groups);
    summary.endRows(1);
    return PackedBatch.of(summary);
  }

  /** The summaries of all ranges, as one batch. */
  public static PackedBatch join(List<PackedBatch> summaries, WindowDivision division) {
    try (Arena arena = Arena.unlimited()) {
      BatchBuilder all = new BatchBuilder(types(division), arena);
      summaries.forEach(all::append);
      return PackedBatch.of(all);
    }
  }

  private record Aggregate(int[] arguments, AggregateInputs inputs, Accumulator state) {}

  private static int[] append(List<Expression> expressions, List<Expression> layout) {
    int[] positions = Rows.sequence(new int[expressions.size()], layout.size(), expressions.size());
    layout.addAll(expressions);
    return positions;
  }

  private static int countChanges(GroupBoundaries peers, Batch batch) {
    boolean[] changed = new boolean[batch.size()];
    peers.mark(batch, changed);
    int count = 0;
    for (boolean change : changed) {
      count += change ? 1 : 0;
    }
    return count;
  }
}
