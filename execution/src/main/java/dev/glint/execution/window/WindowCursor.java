package dev.glint.execution.window;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.ProjectedBatch;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Selection;
import dev.glint.execution.vector.Unpacker;
import dev.glint.jit.OutOfLine;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;

/**
 * Reads some columns of a chunk, wherever its rows are held. A cursor only moves forwards, a page
 * at a time, which is all that frames need: neither end of a frame ever moves back.
 */
public final class WindowCursor {
  private final RowStore store;
  private final int[] columns;
  private final OperatorContext context;
  private final Selection selection;
  private final Unpacker unpacker;
  private final BatchBuilder copied;
  private Iterator<PackedBatch> pages = Collections.emptyIterator();
  private Batch page = Batch.of(0);
  private int first;
  private int end;
  private int generation = -1;
  private int[] scratch = {};

  WindowCursor(RowStore store, int[] columns, OperatorContext context) {
    this.store = store;
    this.columns = columns;
    this.context = context;
    this.selection = new Selection(context.arena());
    this.unpacker = new Unpacker(store.types(), context.arena());
    this.copied =
        new BatchBuilder(
            Arrays.stream(columns).mapToObj(store.types()::get).toList(), context.arena());
  }

  /** The page that holds a row: the rows from {@link #first} up to {@link #end}. */
  @OutOfLine
  Batch seek(int row) {
    if (generation != store.generation()) {
      generation = store.generation();
      first = 0;
      end = 0;
    }
    if (row < first || row >= store.size()) {
      throw GeneralErrors.internal("A window asked for row " + row + ", which it does not hold.");
    }
    if (row >= end && row >= store.spilledRows()) {
      page = new ProjectedBatch(store.tail(), columns);
      first = store.spilledRows();
      end = store.size();
    }
    while (row >= end) {
      context.checkCancelled();
      pages = end == 0 ? store.spilledPages() : pages;
      page = new ProjectedBatch(unpacker.unpack(pages.next()), columns);
      first = end;
      end += page.size();
    }
    return page;
  }

  int first() {
    return first;
  }

  int end() {
    return end;
  }

  /** The listed rows, at least one; valid until the next call, while the list is. */
  @OutOfLine
  public Batch gather(int[] rows, int count) {
    if (store.spilledRows() == 0) {
      return selection.of(seek(0), rows, count);
    }
    copied.reset();
    scratch = Rows.ensure(scratch, count);
    for (int done = 0; done < count; ) {
      Batch source = seek(rows[done]);
      int taken = 0;
      for (; done < count && rows[done] >= first && rows[done] < end; done++) {
        scratch[taken++] = rows[done] - first;
      }
      copied.appendRows(source, scratch, 0, taken);
    }
    return copied;
  }

  /** Consecutive rows, at least one; valid until the next call. */
  public Batch range(int from, int count) {
    Batch source = seek(from);
    if (from == first && count == end - first) {
      return source;
    }
    if (from + count <= end) {
      scratch = Rows.sequence(scratch, from - first, count);
      return selection.of(source, scratch, count);
    }
    copied.reset();
    for (int row = from; row < from + count; row = end) {
      source = seek(row);
      copied.appendRange(source, row - first, Math.min(end, from + count) - row);
    }
    return copied;
  }
}
