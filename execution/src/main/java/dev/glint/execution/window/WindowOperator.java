package dev.glint.execution.window;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.ConcatenatedBatch;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The window operator. Its input is sorted by partition and order. It collects rows up to the last
 * end of a partition in a batch, so that small partitions are computed many at a time, and holds
 * only that chunk: in memory or, when that is short, in a spill file.
 */
public final class WindowOperator implements BatchStream {

  private static final int MAX_LISTS_PER_SPAN = 256;

  private final BatchStream input;
  private final OperatorContext context;
  private final RowStore store;
  private final GroupBoundaries partitionKeys;
  private final @Nullable GroupBoundaries orderKeys;
  private final RowSet partitionStarts;
  private final RowSet peerStarts;
  private final WindowSpan span;
  private final WindowCursor inputColumns;
  private final WindowKernel[] kernels;
  private final Frames[] frames;
  private final Vector[] results;
  private final @Nullable WindowRange range;
  private int spanRows;

  /** Whether a result may list its frame's values, and so be far wider than any row. */
  private boolean listsValues;

  /** The latest batch of the input, whose rows from {@link #taken} on are not in a chunk yet. */
  private Batch pending = Batch.of(0);

  private int taken;
  private boolean[] startsPartition = {};
  private boolean[] startsPeers = {};

  /** With a {@code range}, the input is the rows that it selects of the only partition. */
  public WindowOperator(
      BatchStream input,
      List<DataType> types,
      List<Expression> partitionBy,
      List<SortKey> order,
      List<? extends WindowColumn> columns,
      @Nullable WindowRange range,
      OperatorContext context) {
    this.context = context;
    this.range = range;
    Arena arena = context.arena();
    // The store holds the input and all that calls read; keys after those are only compared.
    List<Expression> layout = ColumnRef.range(types, 0, types.size());
    int[] own = Rows.sequence(new int[types.size()], 0, types.size());
    columns.forEach(column -> place(reads(column), layout));
    store = new RowStore(Expression.types(layout), context);
    inputColumns = store.cursor(own);
    partitionKeys = boundaries(partitionBy, layout, true);
    boolean peers = columns.stream().anyMatch(WindowOperator::usesPeers);
    orderKeys = peers ? boundaries(SortKey.expressions(order), layout, false) : null;
    this.input = context.project(input, layout);
    partitionStarts = new RowSet(arena);
    peerStarts = new RowSet(arena);
    span = new WindowSpan(partitionStarts, peerStarts);
    spanRows = context.batchSize();
    kernels = new WindowKernel[columns.size()];
    frames = new Frames[columns.size()];
    results = new Vector[columns.size()];
    Map<Frame, Frames> shared = new HashMap<>();
    for (int i = 0; i < kernels.length; i++) {
      WindowColumn column = columns.get(i);
      WindowArguments arguments = new WindowArguments(store, place(arguments(column), layout));
      WindowKernel reaching = range == null ? null : range.kernel(column, arguments, context);
      kernels[i] = reaching == null ? kernel(column, arguments) : reaching;
      frames[i] = shared.computeIfAbsent(column.frame(), frame -> frames(frame, order, layout));
    }
  }

  static List<Expression> arguments(WindowColumn column) {
    return column.call() instanceof AggregateCall call && !call.isFiltered()
        ? call.arguments()
        : column.call().children();
  }

  private static List<Expression> reads(WindowColumn column) {
    List<Expression> reads = new ArrayList<>(arguments(column));
    for (Frame.Bound bound : List.of(column.frame().start(), column.frame().end())) {
      if (bound instanceof Frame.Value value) {
        reads.addAll(List.of(value.limit(), value.key()));
      }
    }
    return reads;
  }

  /** The positions of expressions in the layout, to which the missing ones are added. */
  private static int[] place(List<Expression> expressions, List<Expression> layout) {
    int[] positions = new int[expressions.size()];
    for (int i = 0; i < positions.length; i++) {
      Expression expression = expressions.get(i);
      positions[i] =
          expression instanceof ColumnRef column ? column.index() : layout.indexOf(expression);
      if (positions[i] < 0) {
        positions[i] = layout.size();
        layout.add(expression);
      }
    }
    return positions;
  }

  static boolean usesPeers(WindowColumn column) {
    if (column.call() instanceof WindowCall call && !call.function().usesFrame()) {
      return call.function().usesPeers();
    }
    return column.frame().start() instanceof Frame.Peers
        || column.frame().end() instanceof Frame.Peers;
  }

  private GroupBoundaries boundaries(
      List<Expression> keys, List<Expression> layout, boolean sorted) {
    int[] positions = place(keys, layout);
    return new GroupBoundaries(positions, Expression.types(layout), sorted, context.arena());
  }

  private Frames frames(Frame frame, List<SortKey> order, List<Expression> layout) {
    return new Frames(
        frame, span, search(frame.start(), order, layout), search(frame.end(), order, layout));
  }

  private @Nullable ValueSearch search(
      Frame.Bound bound, List<SortKey> order, List<Expression> layout) {
    return bound instanceof Frame.Value value
        ? new ValueSearch(
            store.cursor(place(List.of(value.limit()), layout)),
            store.cursor(place(List.of(value.key()), layout)),
            order.get(0).on(value.key()))
        : null;
  }

  private WindowKernel kernel(WindowColumn column, WindowArguments arguments) {
    if (column.call() instanceof WindowCall call) {
      return call.function().open(arguments, context.arena());
    }
    AggregateCall call = (AggregateCall) column.call();
    if (call.distinct()) {
      throw GeneralErrors.unsupported("DISTINCT in a window");
    }
    if (column.frame().equals(Frame.WHOLE_PARTITION)) {
      return new PartitionAggregate(call, arguments, context.arena());
    }
    if (call.function() instanceof FramedAggregate framed && !call.isFiltered()) {
      return framed.overFrames(arguments, context.arena());
    }
    if (call.function().isUserCode()) {
      return new FrameFold(
          call, arguments, column.frame().start() instanceof Frame.Unbounded, context);
    }
    if (call.function().keepsValues()) {
      spanRows = 1;
      listsValues = true;
    }
    return column.frame().start() instanceof Frame.Unbounded
        ? RunningAggregate.of(call, arguments, null, context)
        : new SegmentTree(call, arguments, context);
  }

  @Override
  public @Nullable Batch next() {
    while (!span.advance(Math.min(spanRows, store.pageRows()))) {
      if (!readChunk()) {
        return null;
      }
    }
    context.checkCancelled();
    for (int i = 0; i < kernels.length; i++) {
      results[i] = kernels[i].compute(span, frames[i]);
    }
    Batch computed = Batch.of(span.count(), results);
    if (listsValues) {
      spanRows =
          context
              .arena()
              .limits()
              .rowsOfBytes(computed.maxRowBytes(), Math.min(2 * spanRows, MAX_LISTS_PER_SPAN));
    }
    return new ConcatenatedBatch(inputColumns.range(span.first(), span.count()), computed);
  }

  private boolean readChunk() {
    store.reset();
    partitionStarts.clear();
    peerStarts.clear();
    take(pending.size());
    while (readBatch()) {
      int lastStart = pending.size() - 1;
      while (lastStart >= 0 && !startsPartition[lastStart]) {
        lastStart--;
      }
      boolean endsChunk = lastStart >= 0 && store.size() + lastStart > 0;
      take(endsChunk ? lastStart : pending.size());
      if (endsChunk) {
        break;
      }
    }
    store.seal();
    span.begin(store.size());
    if (range != null && store.size() > 0) {
      range.place(span);
    }
    for (int i = 0; i < kernels.length && store.size() > 0; i++) {
      frames[i].rewind();
      kernels[i].begin(span);
    }
    return store.size() > 0;
  }

  private boolean readBatch() {
    Batch batch = input.next();
    boolean isFirst = startsPartition.length == 0;
    taken = 0;
    pending = batch == null ? Batch.of(0) : batch;
    if (batch == null) {
      return false;
    }
    if (startsPartition.length < batch.size()) {
      startsPartition = new boolean[batch.size()];
      startsPeers = new boolean[batch.size()];
    }
    Arrays.fill(startsPartition, false);
    startsPartition[0] = isFirst;
    partitionKeys.mark(pending, startsPartition);
    if (orderKeys != null) {
      System.arraycopy(startsPartition, 0, startsPeers, 0, batch.size());
      orderKeys.mark(pending, startsPeers);
    }
    return true;
  }

  /** Moves the pending rows before {@code end} to the chunk. */
  private void take(int end) {
    if (end == taken) {
      return;
    }
    int shift = store.size() - taken;
    store.append(pending, taken, end - taken);
    addStarts(startsPartition, end, shift, partitionStarts);
    if (orderKeys != null) {
      addStarts(startsPeers, end, shift, peerStarts);
    }
    taken = end;
  }

  private void addStarts(boolean[] flags, int end, int shift, RowSet starts) {
    for (int row = taken; row < end; row++) {
      if (flags[row]) {
        starts.add(row + shift);
      }
    }
  }
}
