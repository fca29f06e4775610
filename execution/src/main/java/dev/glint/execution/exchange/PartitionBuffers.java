package dev.glint.execution.exchange;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Slabs;
import dev.glint.jit.OutOfLine;
import dev.glint.sql.types.DataType;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Collects rows by partition, keeping their order, and hands each partition's on as packed batches.
 */
public final class PartitionBuffers {
  /** Receives the packed batches. */
  @FunctionalInterface
  public interface Sink {
    void accept(int partition, PackedBatch batch);
  }

  private final ShuffleDictionaries dictionaries;
  private final RowPartitioner router;
  private final int tag;
  private final Sink sink;
  private final OperatorContext context;
  private final @Nullable BatchBuilder[] pending;
  private final Arena buffers;
  private final @Nullable Arena[] arenas;
  private final int[] ends;
  private final Slabs slabs;
  private final long bytesPerPartition;
  private boolean startsDictionaries;
  private int[] partitions = {};
  private int[] rows = {};

  /** A scatter whose batches carry {@code tag}. */
  public PartitionBuffers(
      List<DataType> types,
      RowPartitioner router,
      int partitionCount,
      int tag,
      Sink sink,
      OperatorContext context) {
    this.dictionaries = new ShuffleDictionaries(types, context.batchSize(), context.arena());
    this.router = router;
    this.tag = tag;
    this.sink = sink;
    this.context = context;
    this.pending = new BatchBuilder[partitionCount];
    this.ends = new int[partitionCount];
    this.buffers = context.arena().child();
    this.arenas = new Arena[partitionCount];
    this.slabs = new Slabs(context.bufferBytes());
    this.bytesPerPartition =
        Math.min(
            Math.min(1 << 18, buffers.limits().batchBytes()),
            context.bufferBytes() / 4 / partitionCount);
  }

  /** Lets the batches keep dictionaries, as an {@link dev.glint.execution.vector.EncodedBatch}. */
  public PartitionBuffers withDictionaries() {
    startsDictionaries = true;
    return this;
  }

  @OutOfLine
  public void add(Batch plain) {
    if (startsDictionaries) {
      startsDictionaries = false;
      dictionaries.start(plain, context.arena());
    }
    Batch batch = dictionaries.encode(plain, this::dropBuilders);
    int size = batch.size();
    partitions = Rows.ensure(partitions, size);
    rows = Rows.ensure(rows, size);
    router.route(dictionaries.decode(batch), partitions);
    groupByPartition(size);
    for (int partition = 0, start = 0; partition < ends.length; start = ends[partition++]) {
      if (ends[partition] > start) {
        append(partition, batch, start, ends[partition] - start);
      }
    }
  }

  /** Hands on all rows that are still here. */
  @OutOfLine
  public void flush() {
    for (int partition = 0; partition < pending.length; partition++) {
      BatchBuilder builder = pending[partition];
      if (builder != null && builder.size() > 0) {
        emit(partition, builder);
      }
    }
  }

  private void groupByPartition(int size) {
    Arrays.fill(ends, 0);
    for (int row = 0; row < size; row++) {
      ends[partitions[row]]++;
    }
    for (int partition = 0, start = 0; partition < ends.length; partition++) {
      int count = ends[partition];
      ends[partition] = start;
      start += count;
    }
    for (int row = 0; row < size; row++) {
      rows[ends[partitions[row]]++] = row;
    }
  }

  @OutOfLine
  private void append(int partition, Batch batch, int from, int count) {
    BatchBuilder builder = pending[partition];
    if (builder == null) {
      Arena arena = buffers.child();
      arenas[partition] = arena;
      builder = new BatchBuilder(dictionaries.encodedTypes(), arena);
      pending[partition] = builder;
    }
    if (builder.size() > 0 && builder.size() + count > context.batchSize()) {
      emit(partition, builder);
    }
    builder.appendRows(batch, rows, from, count);
    if (builder.sizeInBytes() > bytesPerPartition) {
      emit(partition, builder);
      // A buffer keeps the size of the most that it has held, which not all can afford to.
      if (buffers.bytes()
          > 2 * (bytesPerPartition * pending.length + buffers.limits().batchBytes())) {
        dropBuilder(partition);
      }
    }
  }

  private void dropBuilders() {
    flush();
    for (int partition = 0; partition < pending.length; partition++) {
      if (pending[partition] != null) {
        dropBuilder(partition);
      }
    }
  }

  private void dropBuilder(int partition) {
    requireNonNull(arenas[partition]).close();
    pending[partition] = null;
  }

  @OutOfLine
  private void emit(int partition, BatchBuilder builder) {
    sink.accept(partition, slabs.pack(dictionaries.decode(builder), tag));
    builder.reset();
  }
}
