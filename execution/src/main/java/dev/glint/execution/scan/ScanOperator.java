package dev.glint.execution.scan;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.jit.OutOfLine;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads splits one after another, and gives the rows that pass the scan's conditions. */
public final class ScanOperator<S extends Split> implements BatchStream {
  private final Iterator<S> splits;
  private final SplitReader<S> reader;
  private final ScanFilters filters;
  private final FilteredScanBatch window;
  private final OperatorContext context;
  private boolean open;

  public ScanOperator(
      Iterator<S> splits,
      Splits.ReaderFactory<S> readers,
      int width,
      Expression condition,
      List<ColumnFilter> keyFilters,
      OperatorContext context) {
    this.splits = splits;
    this.reader = readers.create(context.arena());
    context.closeFirst(reader::close);
    this.filters = new ScanFilters(condition, keyFilters, context.binder());
    this.window = new FilteredScanBatch(reader, width, filters.count(), context.arena());
    this.context = context;
  }

  @Override
  @OutOfLine
  public @Nullable Batch next() {
    try {
      while (open || splits.hasNext()) {
        context.checkCancelled();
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
