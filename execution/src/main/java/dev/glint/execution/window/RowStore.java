package dev.glint.execution.window;

import static java.util.Objects.requireNonNull;

import dev.glint.core.memory.SpillableMemory;
import dev.glint.error.GeneralErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.runtime.BatchSpillFile;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.sql.types.DataType;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rows that are appended and then read through {@link WindowCursor}s. When memory is short, all but
 * the last few move to a spill file, in pages.
 */
final class RowStore {
  private final List<DataType> types;
  private final OperatorContext context;
  private final SpillableMemory memory;
  private Arena arena;
  private BatchBuilder tail;
  private BatchBuilder page;
  private @Nullable BatchSpillFile spillFile;
  private int pageRows;
  private int spilledRows;
  private int generation;

  RowStore(List<DataType> types, OperatorContext context) {
    this.types = types;
    this.context = context;
    this.memory = context.newSpillableMemory();
    this.pageRows = wholeBlocks(context.batchSize());
    this.arena = context.arena().child();
    this.tail = new BatchBuilder(types, arena);
    this.page = new BatchBuilder(types, arena);
  }

  void append(Batch batch, int from, int count) {
    if (count > Integer.MAX_VALUE - pageRows - size()) {
      throw GeneralErrors.limitExceeded("A partition of a window", "2 billion rows");
    }
    tail.appendRange(batch, from, count);
    pageRows = wholeBlocks(context.arena().limits().rowsOfBytes(tail.maxRowBytes(), pageRows));
    if (tail.size() <= pageRows) {
      return;
    }
    if (spillFile != null) {
      spillWholePages(spillFile);
    } else if (memory.mustSpill(arena.bytes())) {
      spillFile = context.newSpillFile();
      spillWholePages(spillFile);
      shrink();
    }
  }

  /** No block of a segment tree may lie on two pages. */
  private static int wholeBlocks(int rows) {
    return (rows + SegmentTree.FAN_OUT - 1) & -SegmentTree.FAN_OUT;
  }

  /** Moves the few rows that are left to new buffers, and frees those that held them all. */
  private void shrink() {
    Arena large = arena;
    Batch rest = tail;
    try (large) {
      arena = context.arena().child();
      tail = new BatchBuilder(types, arena);
      page = new BatchBuilder(types, arena);
      tail.append(rest);
    }
    memory.close();
  }

  private void spillWholePages(BatchSpillFile file) {
    int written = 0;
    for (; tail.size() - written >= pageRows; written += pageRows) {
      page.reset();
      page.appendRange(tail, written, pageRows);
      file.write(page);
    }
    page.reset();
    page.appendRange(tail, written, tail.size() - written);
    BatchBuilder rest = page;
    page = tail;
    tail = rest;
    spilledRows += written;
  }

  /** Ends the appending: the rows stay where they are while cursors read them. */
  void seal() {
    memory.pin();
  }

  /** Drops all rows, and sends every cursor back to the start. */
  void reset() {
    if (spillFile != null) {
      spillFile.close();
      spillFile = null;
    }
    tail.reset();
    spilledRows = 0;
    pageRows = wholeBlocks(context.batchSize());
    generation++;
  }

  WindowCursor cursor(int[] columns) {
    return new WindowCursor(this, columns, context);
  }

  int size() {
    return spilledRows + tail.size();
  }

  List<DataType> types() {
    return types;
  }

  /** How many rows to read at a time: a batch of the widest so far. It never grows in a chunk. */
  int pageRows() {
    return pageRows;
  }

  int spilledRows() {
    return spilledRows;
  }

  /** The rows after those that were spilled. */
  Batch tail() {
    return tail;
  }

  Iterator<PackedBatch> spilledPages() {
    return requireNonNull(spillFile).read();
  }

  int generation() {
    return generation;
  }
}
