package dev.glint.execution.aggregate;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Selector;
import dev.glint.execution.key.GroupTable;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.ProjectedBatch;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Selection;
import dev.glint.execution.vector.Vector;
import dev.glint.jit.OutOfLine;
import dev.glint.sql.types.DataType;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The groups of an {@link Aggregation} that are in memory, and their states. */
final class AggregateHashTable implements AutoCloseable {
  private static final int MAX_GROUPS_PER_STEP = 64;
  private static final int MIN_STEPS_PER_BATCH = 4;

  private final Aggregation aggregation;
  private final Arena arena;
  private final @Nullable GroupTable table;
  private final Vector[] keys;
  private final Input[] inputs;
  private final Selection filtered;
  private int[] groups = {};
  private int[] rows = {};
  private int[] filteredGroups = {};

  /** One call: its accumulator, and where its arguments and its filter, if any, are. */
  private record Input(Accumulator accumulator, int[] columns, Vector[] arguments, int filter) {}

  @OutOfLine
  AggregateHashTable(Aggregation aggregation, Arena parent) {
    this.aggregation = aggregation;
    this.arena = parent.child();
    this.table = aggregation.keyCount() == 0 ? null : new GroupTable(aggregation.keyTypes(), arena);
    this.keys = new Vector[aggregation.keyCount()];
    this.filtered = new Selection(arena);
    this.inputs = new Input[aggregation.calls().size()];
    for (int i = 0; i < inputs.length; i++) {
      AggregateCall call = aggregation.calls().get(i);
      int[] columns = new int[call.arguments().size()];
      Arrays.setAll(columns, argument -> ((ColumnRef) call.arguments().get(argument)).index());
      int filter = call.filter() instanceof ColumnRef column ? column.index() : -1;
      inputs[i] =
          new Input(
              call.function().newAccumulator(arena), columns, new Vector[columns.length], filter);
      inputs[i].accumulator().grow(size());
    }
  }

  /** The number of groups; without keys there is always one. */
  int size() {
    return table == null ? 1 : table.size();
  }

  long bytes() {
    return arena.bytes();
  }

  boolean isDirect() {
    return table == null || table.isDirect();
  }

  @OutOfLine
  void addRows(Batch batch) {
    assign(batch);
    for (Input input : inputs) {
      Batch source = batch;
      int[] targets = groups;
      if (input.filter() >= 0) {
        source = applyFilter(batch, input.filter());
        targets = filteredGroups;
      }
      if (source.size() == 0) {
        continue;
      }
      Vector[] arguments = ProjectedBatch.read(source, input.columns(), input.arguments());
      if (table == null) {
        input.accumulator().addToFirst(targets, arguments, source.size());
      } else {
        input.accumulator().add(targets, arguments, source.size());
      }
    }
  }

  @OutOfLine
  void addStates(Batch batch) {
    assign(batch);
    for (int i = 0; i < inputs.length; i++) {
      inputs[i].accumulator().merge(groups, batch.column(keys.length + i), batch.size());
    }
  }

  /** Each group's keys and partial states. */
  BatchStream states(int batchSize) {
    return output(true, batchSize);
  }

  /** Each group's keys and results. */
  BatchStream results(int batchSize) {
    return output(false, batchSize);
  }

  @Override
  public void close() {
    arena.close();
  }

  @OutOfLine
  private void assign(Batch batch) {
    groups = Rows.ensure(groups, batch.size());
    if (table != null) {
      Arrays.setAll(keys, batch::column);
      table.assign(keys, batch.size(), groups);
      for (Input input : inputs) {
        input.accumulator().grow(table.size());
      }
    }
  }

  private Batch applyFilter(Batch batch, int filter) {
    rows = Rows.ensure(rows, batch.size());
    filteredGroups = Rows.ensure(filteredGroups, batch.size());
    int count = Selector.selectTrue(batch.column(filter), rows);
    for (int i = 0; i < count; i++) {
      filteredGroups[i] = groups[rows[i]];
    }
    return filtered.subset(batch, rows, count);
  }

  private BatchStream output(boolean states, int batchSize) {
    List<DataType> types = states ? aggregation.stateTypes() : aggregation.resultTypes();
    BatchBuilder out = new BatchBuilder(types, arena);
    long maxBytes = arena.limits().batchBytes();
    int maxRows = arena.limits().rowsOfColumns(types.size(), batchSize);
    boolean[] pointed = new boolean[keys.length];
    long copiedKeyBytes = choosePointedKeys(pointed, maxBytes / maxRows);
    // The size of a group's result shows only once it is written, so a large table goes in steps.
    int step =
        bytes() + copiedKeyBytes * size() <= maxBytes || out.hasFixedWidth()
            ? maxRows
            : arena
                .limits()
                .rowsOfBytes(
                    MIN_STEPS_PER_BATCH * (bytes() / Math.max(1, size()) + copiedKeyBytes),
                    MAX_GROUPS_PER_STEP);
    return new BatchStream() {
      private int first;

      @Override
      public @Nullable Batch next() {
        out.reset();
        int start = first;
        int end = first + Math.min(maxRows, size() - first);
        while (first < end && out.sizeInBytes() < maxBytes) {
          int count = Math.min(step, end - first);
          append(states, pointed, first, count, out);
          first += count;
        }
        return out.size() == 0 ? null : withPointedKeys(out, pointed, start);
      }
    };
  }

  /**
   * Marks the keys that leave as dictionaries, whose values together are at most so long. Answers
   * the most bytes that a row takes from the other dictionaries.
   */
  private long choosePointedKeys(boolean[] pointed, long maxRowBytes) {
    long copied = 0;
    long left = maxRowBytes;
    for (int key = 0; table != null && key < keys.length; key++) {
      Vector dictionary = table.dictionary(key, 0, 0);
      if (dictionary != null) {
        long bytes = dictionary.base().maxRowBytes();
        pointed[key] = bytes <= left;
        left -= pointed[key] ? bytes : 0;
        copied += pointed[key] ? 0 : bytes;
      }
    }
    return copied;
  }

  @OutOfLine
  private Batch withPointedKeys(BatchBuilder out, boolean[] pointed, int first) {
    Vector[] columns = new Vector[out.width()];
    for (int i = 0; i < columns.length; i++) {
      columns[i] =
          table != null && i < keys.length && pointed[i]
              ? requireNonNull(table.dictionary(i, first, out.size()))
              : out.column(i);
    }
    return Batch.of(out.size(), columns);
  }

  @OutOfLine
  private void append(boolean states, boolean[] pointed, int first, int count, BatchBuilder out) {
    for (int key = 0; table != null && key < keys.length; key++) {
      Vector dictionary = table.dictionary(key, first, pointed[key] ? 0 : count);
      if (dictionary == null) {
        out.column(key).appendRange(table.keys(key), first, count);
      } else {
        out.column(key).appendAll(dictionary);
      }
    }
    for (int i = 0; i < inputs.length; i++) {
      if (states) {
        inputs[i].accumulator().writeStates(first, count, out.column(keys.length + i));
      } else {
        inputs[i].accumulator().writeResults(first, count, out.column(keys.length + i));
      }
    }
    out.endRows(count);
  }
}
