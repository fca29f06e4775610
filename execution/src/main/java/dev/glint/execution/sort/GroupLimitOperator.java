package dev.glint.execution.sort;

import dev.glint.core.memory.SpillableMemory;
import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.key.GroupTable;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.execution.vector.BatchSplitter;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Drops rows that cannot rank among the first few of their group, and keeps the order of the rest.
 * It judges by the {@link KeyPrefixes} alone, so it may keep more than those.
 */
public final class GroupLimitOperator implements BatchStream {
  private static final int MAX_ROWS_HELD = 1 << 20;

  private final BatchStream input;
  private final Evaluator[] groupKeys;
  private final Vector[] groupValues;
  private final Evaluator sortKey;
  private final KeyPrefixes words;
  private final int limit;
  private final boolean dense;
  private final OperatorContext context;
  private final SpillableMemory memory;
  private final Arena tableArena;
  private final @Nullable GroupTable table;
  private final BatchBuilder held;

  /** The least {@link #limit} words of each group, ascending. */
  private long[] best = {};

  private long[] heldWords = {};
  private int[] heldGroups = {};
  private int[] groups = {};
  private int[] rows = {};
  private BatchStream released = () -> null;
  private boolean full;
  private boolean ended;

  /** Keeps rows by rank or row number, or by dense rank if {@code dense}. */
  public GroupLimitOperator(
      BatchStream input,
      List<DataType> types,
      List<Expression> groupBy,
      SortKey firstKey,
      int limit,
      boolean dense,
      OperatorContext context) {
    this.input = new BatchSplitter(input, context.arena());
    this.groupKeys = context.binder().evaluators(groupBy);
    this.groupValues = new Vector[groupKeys.length];
    this.sortKey = context.binder().evaluator(firstKey.expression());
    this.words = new KeyPrefixes(firstKey);
    this.limit = limit;
    this.dense = dense;
    this.context = context;
    this.memory = context.newSpillableMemory();
    this.tableArena = context.arena().child();
    this.table = groupBy.isEmpty() ? null : new GroupTable(Expression.types(groupBy), tableArena);
    this.held = new BatchBuilder(types, context.arena());
  }

  @Override
  public @Nullable Batch next() {
    Batch batch = released.next();
    while (batch == null && !ended) {
      if (isFull()) {
        tableArena.close();
        memory.close();
        return input.next();
      }
      held.reset();
      while (!ended
          && !isFull()
          && held.size() < MAX_ROWS_HELD
          && held.sizeInBytes() <= context.bufferBytes() / 2) {
        Batch following = input.next();
        ended = following == null;
        if (following != null) {
          add(following);
        }
      }
      released = release();
      batch = released.next();
    }
    return batch;
  }

  /** With too many groups to remember, the remaining rows all pass. */
  private boolean isFull() {
    full = full || memory.mustSpill(tableArena.bytes() + 8L * limit * context.batchSize());
    return full;
  }

  private void add(Batch batch) {
    int size = batch.size();
    groups = Rows.ensure(groups, size);
    rows = Rows.ensure(rows, size);
    if (table != null) {
      table.assign(Evaluator.evaluateAll(groupKeys, batch, groupValues), size, groups);
    }
    int known = best.length;
    best = tableArena.grow(best, Math.multiplyExact(table == null ? 1 : table.size(), limit));
    Arrays.fill(best, known, best.length, Long.MAX_VALUE);
    heldWords = context.arena().grow(heldWords, held.size() + size);
    heldGroups = context.arena().grow(heldGroups, held.size() + size);
    long[] leading = words.of(sortKey.evaluate(batch));
    int count = 0;
    for (int row = 0; row < size; row++) {
      if (leading[row] <= worst(groups[row])) {
        offer(groups[row], leading[row]);
        heldWords[held.size() + count] = leading[row];
        heldGroups[held.size() + count] = groups[row];
        rows[count++] = row;
      }
    }
    if (count > 0) {
      held.appendRows(batch, rows, 0, count);
    }
  }

  private long worst(int group) {
    return best[group * limit + limit - 1];
  }

  private void offer(int group, long word) {
    int first = group * limit;
    if (dense && Arrays.binarySearch(best, first, first + limit, word) >= 0) {
      return;
    }
    int at = first + limit - 1;
    for (; at > first && best[at - 1] > word; at--) {
      best[at] = best[at - 1];
    }
    best[at] = word;
  }

  /** The held rows that are still among the first of their groups. */
  private BatchStream release() {
    int[] kept = heldGroups;
    int count = 0;
    for (int row = 0; row < held.size(); row++) {
      if (heldWords[row] <= worst(heldGroups[row])) {
        kept[count++] = row;
      }
    }
    return new PermutedBatchStream(held, kept, count, context.arena(), context.batchSize());
  }
}
