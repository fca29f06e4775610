package dev.glint.execution.sort;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.runtime.BatchSpillFile;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.execution.vector.BatchSplitter;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.Unpacker;
import dev.glint.execution.vector.Vector;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Sorted runs in spill files. They are merged a few at a time, so that memory and open files stay
 * bounded.
 */
final class SpilledRuns {
  private static final int MAX_MERGE_FAN_IN = 16;

  /** A merge holds a batch of each run, so theirs are smaller than others. */
  private static final int RUN_BATCHES_PER_BATCH = 4;

  /** A run that {@code level} rounds of merging have made. */
  private record Run(BatchSpillFile spillFile, int level) {}

  private final KeyedRows layout;
  private final OperatorContext context;
  private final List<Run> runs = new ArrayList<>();

  SpilledRuns(KeyedRows layout, OperatorContext context) {
    this.layout = layout;
    this.context = context;
  }

  boolean isEmpty() {
    return runs.isEmpty();
  }

  void add(BatchStream sorted) {
    runs.add(write(sorted, 0));
  }

  /** Merges the latest runs whenever enough of them are of one level. */
  void compact() {
    while (runs.size() >= MAX_MERGE_FAN_IN) {
      List<Run> latest = runs.subList(runs.size() - MAX_MERGE_FAN_IN, runs.size());
      int level = latest.get(0).level();
      if (latest.get(MAX_MERGE_FAN_IN - 1).level() != level) {
        return;
      }
      Run merged;
      try (Arena arena = context.arena().child()) {
        merged = write(new Merging(latest, arena), level + 1);
      }
      latest.clear();
      runs.add(merged);
    }
  }

  BatchStream merge() {
    return new Merging(runs, context.arena());
  }

  private Run write(BatchStream sorted, int level) {
    BatchSpillFile spillFile = context.newSpillFile();
    try (Arena arena = context.arena().child()) {
      BatchStream batches =
          new BatchSplitter(sorted, arena.limits().batchBytes() / RUN_BATCHES_PER_BATCH, arena);
      for (Batch batch = batches.next(); batch != null; batch = batches.next()) {
        context.checkCancelled();
        spillFile.write(batch);
      }
    }
    spillFile.seal();
    return new Run(spillFile, level);
  }

  /** A place in one run. */
  private final class Cursor {
    final int number;
    final BatchSpillFile spillFile;
    final BatchStream batches;
    Batch batch = Batch.of(0);
    Vector[] keys = {};
    long maxRowBytes;
    int row;

    Cursor(int number, BatchSpillFile spillFile, Arena arena) {
      this.number = number;
      this.spillFile = spillFile;
      this.batches = new Unpacker(layout.types(), arena).stream(spillFile.read());
    }

    boolean refill() {
      Batch following = batches.next();
      if (following == null) {
        spillFile.close();
        return false;
      }
      batch = following;
      keys = layout.keysOf(following);
      maxRowBytes = following.maxRowBytes();
      row = 0;
      return true;
    }
  }

  /** Of equal rows, that of the earlier run comes first. */
  private final class Merging implements BatchStream {
    private final Comparator<Cursor> order;
    private final PriorityQueue<Cursor> cursors;
    private final BatchBuilder out;

    Merging(List<Run> sources, Arena arena) {
      RowOrder rows = new RowOrder(layout.keys());
      order =
          (a, b) -> {
            int byKeys = rows.compare(a.keys, a.row, b.keys, b.row);
            return byKeys != 0 ? byKeys : a.number - b.number;
          };
      cursors = new PriorityQueue<>(order);
      out = new BatchBuilder(layout.types(), arena);
      for (int i = 0; i < sources.size(); i++) {
        Cursor cursor = new Cursor(i, sources.get(i).spillFile(), arena);
        if (cursor.refill()) {
          cursors.add(cursor);
        }
      }
    }

    @Override
    public @Nullable Batch next() {
      out.reset();
      long room = context.arena().limits().batchBytes();
      while (out.size() < context.batchSize() && room > 0 && !cursors.isEmpty()) {
        Cursor least = cursors.remove();
        Cursor second = cursors.peek();
        int first = least.row;
        int end = Math.min(least.batch.size(), first + context.batchSize() - out.size());
        do {
          least.row++;
        } while (least.row < end && (second == null || order.compare(least, second) < 0));
        out.appendRange(least.batch, first, least.row - first);
        room -= (least.row - first) * least.maxRowBytes;
        if (least.row < least.batch.size() || least.refill()) {
          cursors.add(least);
        }
      }
      return out.size() == 0 ? null : out;
    }
  }
}
