package dev.glint.execution.scan;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.runtime.Work;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads splits one after another, and gives the rows that pass the scan's conditions. */
public final class Scanning<S extends Split> implements BatchStream {
  private final Iterator<S> splits;
  private final SplitReader<S> reader;
  private final ScanFilters filters;
  private final NarrowingWindow window;
  private final Work work;
  private boolean open;

  public Scanning(
      Iterator<S> splits,
      Splits.ReaderFactory<S> readers,
      int width,
      Expression condition,
      List<ColumnFilter> keyFilters,
      Work work) {
    this.splits = splits;
    this.reader = readers.create(work.arena());
    work.closeFirst(reader::close);
    this.filters = new ScanFilters(condition, keyFilters, work.binder());
    this.window = new NarrowingWindow(reader, width, filters.count(), work.arena());
    this.work = work;
  }

  @Override
  public @Nullable Batch next() {
    try {
      while (open || splits.hasNext()) {
        work.checkCancelled();
        if (!open) {
          reader.open(splits.next());
        }
        window.reset(reader.advance());
        open = window.size() > 0;
        if (open) {
          filters.apply(window);
        }
        if (window.size() > 0) {
          return window;
        }
      }
      return null;
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }
}
