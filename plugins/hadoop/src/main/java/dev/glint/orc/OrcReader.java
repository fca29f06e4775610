package dev.glint.orc;

import static java.util.Objects.requireNonNull;

import dev.glint.error.SqlError;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.SplitReader;
import dev.glint.execution.scan.Splits;
import dev.glint.execution.vector.Vector;
import dev.glint.formats.file.OpenFile;
import dev.glint.formats.file.Unreadable;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the stripes of one task. A column is decoded only in the windows where it is asked for. */
final class OrcReader implements SplitReader<StripeSplit> {
  private final Factory scan;
  private final Arena arena;
  private Arena stripeArena;
  private @Nullable StripeSplit split;
  private @Nullable OpenFile file;
  private @Nullable OpenStripe stripe;
  private @Nullable OrcPruner pruner;
  private List<ColumnCursor> cursors = List.of();
  private long windowStart;
  private long windowEnd;

  /** The rows before this one that lie ahead are in row groups that may match. */
  private long wantedEnd;

  /** Makes the reader of each task. */
  record Factory(StructType schema, ScanRequest request, ColumnMatching matching)
      implements Splits.ReaderFactory<StripeSplit> {
    @Override
    public OrcReader create(Arena arena) {
      return new OrcReader(this, arena);
    }

    List<ColumnCursor> cursors(OrcColumns columns) {
      OpenStripe stripe = columns.stripe();
      List<ColumnCursor> cursors = new ArrayList<>();
      for (int position : request.columns()) {
        StructField field = schema.apply(position);
        OrcType stored = matching.find(stripe.layout, stripe.layout.root(), schema, position);
        OrcColumn column =
            columns.of(
                stored, field.dataType(), field.name(), request.subfields().get(cursors.size()));
        cursors.add(new ColumnCursor(stripe, stored, column, field));
      }
      return cursors;
    }
  }

  private OrcReader(Factory scan, Arena arena) {
    this.scan = scan;
    this.arena = arena;
    this.stripeArena = arena.child();
  }

  @Override
  public void open(StripeSplit next) {
    boolean sameFile = split != null && split.layout().file().equals(next.layout().file());
    boolean continues =
        sameFile
            && requireNonNull(split).stripe().equals(next.stripe())
            && windowEnd <= next.start();
    if (!sameFile) {
      close();
      file = new OpenFile(next.layout().file());
      pruner = new OrcPruner(next.layout(), scan.schema, scan.request.domains(), scan.matching);
    }
    split = next;
    windowEnd = next.start();
    wantedEnd = next.start();
    if (!continues && !scan.request.columns().isEmpty()) {
      openStripe(next);
    }
  }

  private void openStripe(StripeSplit next) {
    OrcLayout layout = next.layout();
    stripeArena.close();
    stripeArena = arena.child();
    try {
      OrcInput input =
          new OrcInput(requireNonNull(file), layout.compression(), layout.blockSize(), stripeArena);
      StripeFooter footer =
          next.footer() != null ? next.footer() : StripeFooter.read(input, next.stripe());
      stripe = new OpenStripe(layout, footer, input, stripeArena);
      cursors = scan.cursors(new OrcColumns(stripe, scan.matching));
    } catch (Unreadable e) {
      throw failure(e, null);
    }
  }

  @Override
  public int advance() {
    windowStart = windowEnd;
    if (windowStart == wantedEnd) {
      findWantedRows();
    }
    int rows = (int) Math.min(scan.request.batchSize(), wantedEnd - windowStart);
    while (rows > 1 && bytes(rows) > arena.limits().batchBytes()) {
      rows /= 2;
    }
    windowEnd = windowStart + rows;
    return rows;
  }

  /** Moves past the row groups that are ruled out, and finds the end of those that follow. */
  private void findWantedRows() {
    long end = requireNonNull(split).end();
    int stride = split.layout().stride();
    if (stripe == null || stride == 0 || !requireNonNull(pruner).hasChecks()) {
      wantedEnd = end;
      return;
    }
    while (windowStart < end && !mayMatch(windowStart, stride)) {
      windowStart = Math.min(end, windowStart + stride);
    }
    for (wantedEnd = windowStart; wantedEnd < end && mayMatch(wantedEnd, stride); ) {
      wantedEnd = Math.min(end, wantedEnd + stride);
    }
  }

  private boolean mayMatch(long firstRow, int stride) {
    OpenStripe open = requireNonNull(stripe);
    long rows = Math.min(stride, requireNonNull(split).stripe().rows() - firstRow);
    try {
      return requireNonNull(pruner)
          .mayMatch(column -> open.statistics(column, (int) (firstRow / stride)), rows);
    } catch (Unreadable e) {
      throw failure(e, null);
    }
  }

  private long bytes(int rows) {
    long total = 0;
    for (ColumnCursor cursor : cursors) {
      try {
        total += cursor.bytes(windowStart, rows);
      } catch (Unreadable e) {
        throw failure(e, cursor);
      }
    }
    return total;
  }

  @Override
  public Vector read(int column, int @Nullable [] rows, int count) {
    ColumnCursor cursor = cursors.get(column);
    try {
      return cursor.read(windowStart, (int) (windowEnd - windowStart), rows, count);
    } catch (Unreadable e) {
      throw failure(e, cursor);
    }
  }

  private SqlError failure(Unreadable fault, @Nullable ColumnCursor column) {
    String place = requireNonNull(split).stripe().place();
    return fault.in(
        split.layout().file(),
        column == null ? place : "the column `" + column.name() + "` in " + place);
  }

  @Override
  public void close() {
    StripeSplit last = split;
    split = null;
    try (OpenFile open = file) {
      file = null;
      // Bytes that were overwritten in place may have decoded without a fault.
      if (open != null && last != null && windowStart == last.end()) {
        open.file().checkReadUnchanged();
      }
    }
  }
}
