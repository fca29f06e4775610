package dev.glint.session.warehouse;

import static java.util.Objects.requireNonNull;

import dev.glint.core.memory.MemoryPool;
import dev.glint.core.task.Cancellation;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.plan.Query;
import dev.glint.execution.plan.ScanHints;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.SplitFile;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.Unpacker;
import dev.glint.rdd.RDD;
import dev.glint.session.run.BatchSource;
import dev.glint.session.run.Schemas;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The store of an engine that has no folder. Its fragments are batches, counted in the budget. */
public final class MemoryStore extends WarehouseStore {
  private final MemoryPool pool;
  private final AtomicLong names = new AtomicLong();
  private long committedBytes;

  public MemoryStore(MemoryPool pool) {
    this.pool = pool;
  }

  @Override
  protected StagingArea newWorkspace() {
    return new Batches();
  }

  @Override
  protected boolean inFiles() {
    return false;
  }

  @Override
  protected synchronized void delete(ObsoleteFragments unread) {
    release(Math.min(committedBytes, unread.fragments().stream().mapToLong(Fragment::bytes).sum()));
  }

  @Override
  protected synchronized void close() {
    super.close();
    reset(WarehouseVersion.EMPTY, List.of());
    release(committedBytes);
  }

  private void release(long bytes) {
    committedBytes -= bytes;
    pool.releaseRetained(bytes);
  }

  private final class Batches implements StagingArea {
    private final AtomicLong reserved = new AtomicLong();

    @Override
    public ScanHints hints() {
      return ScanHints.SMALL_TASKS;
    }

    @Override
    public Written write(
        TableDescription table,
        Query query,
        RDD<Batch> rows,
        List<DataType> types,
        boolean mayInline) {
      Map<PartitionKey, List<Fragment>> fragments = new LinkedHashMap<>();
      long[] totals = new long[2];
      BiConsumer<PartitionKey, PackedBatch> keep =
          (partition, batch) -> {
            Fragment fragment = fragment(batch, table);
            fragments.computeIfAbsent(partition, unused -> new ArrayList<>()).add(fragment);
            totals[0] += batch.size();
            totals[1] += fragment.bytes();
          };
      try {
        // They are counted as they come, so that too large an insert fails early.
        query.stream(rows, types).forEachRemaining(batch -> divide(batch, table, keep));
      } catch (RuntimeException e) {
        reserved.addAndGet(-totals[1]);
        pool.releaseRetained(totals[1]);
        throw e;
      }
      return new Written(fragments, totals[0]);
    }

    @Override
    public Fragment merge(TableVersion table, List<Fragment> fragments) {
      try (Arena arena = Arena.unlimited()) {
        BatchBuilder joined = new BatchBuilder(Schemas.types(table.description().schema()), arena);
        fragments.forEach(fragment -> joined.append(requireNonNull(fragment.rows())));
        return fragment(PackedBatch.of(joined), table.description());
      }
    }

    @Override
    public Source open(TableVersion table) {
      List<PackedBatch> batches = new ArrayList<>();
      for (List<Fragment> partition : table.partitions().values()) {
        partition.forEach(fragment -> batches.add(requireNonNull(fragment.rows())));
      }
      return new BatchSource(table.description().label(), table.description().schema(), batches);
    }

    @Override
    public Source openByFragment(TableVersion table) {
      Map<SplitFile, PackedBatch> batches = new LinkedHashMap<>();
      for (List<Fragment> partition : table.partitions().values()) {
        for (Fragment fragment : partition) {
          batches.put(
              new SplitFile(pathOf(table, fragment), fragment.bytes(), 0),
              requireNonNull(fragment.rows()));
        }
      }
      return BatchSource.asFiles(
          table.description().label(), table.description().schema(), batches);
    }

    @Override
    public String pathOf(TableVersion table, Fragment fragment) {
      return "/" + fragment.name();
    }

    @Override
    public void commit(
        java.util.function.Function<WarehouseVersion, List<Change>> planner, boolean stillRead) {
      synchronized (MemoryStore.this) {
        Cancellation.checkCaller();
        List<Change> changes = planner.apply(head());
        advance(changes);
        for (Change change : changes) {
          if (change instanceof Change.Rewrite rewrite) {
            long bytes = rewrite.added().stream().mapToLong(Fragment::bytes).sum();
            reserved.addAndGet(-bytes);
            committedBytes += bytes;
          }
        }
      }
    }

    @Override
    public void close() {
      pool.releaseRetained(reserved.getAndSet(0));
    }

    private Fragment fragment(PackedBatch batch, TableDescription table) {
      pool.retain(
          batch.sizeInBytes(),
          "the in-memory table " + table.name() + " (a warehouse folder keeps tables on disk)");
      reserved.addAndGet(batch.sizeInBytes());
      return new Fragment(Long.toString(names.incrementAndGet()), batch.sizeInBytes(), batch);
    }
  }

  /** Cuts a batch where its partition columns, which come last, change their values. */
  private static void divide(
      PackedBatch packed, TableDescription table, BiConsumer<PartitionKey, PackedBatch> parts) {
    List<StructField> keys = table.partitionColumns();
    if (keys.isEmpty()) {
      if (packed.size() > 0) {
        parts.accept(new PartitionKey(List.of()), packed);
      }
      return;
    }
    List<DataType> types = Schemas.types(table.schema());
    try (Arena arena = Arena.unlimited()) {
      Batch batch = new Unpacker(types, arena).unpack(packed);
      BatchBuilder part = new BatchBuilder(types, arena);
      for (int from = 0, to; from < batch.size(); from = to) {
        @Nullable Object[] values = lastValues(batch, from, keys.size());
        to = from + 1;
        while (to < batch.size() && Arrays.deepEquals(values, lastValues(batch, to, keys.size()))) {
          to++;
        }
        part.reset();
        part.appendRange(batch, from, to - from);
        parts.accept(PartitionKey.of(Arrays.asList(values), keys), PackedBatch.of(part));
      }
    }
  }

  private static @Nullable Object[] lastValues(Batch batch, int row, int count) {
    @Nullable Object[] values = new Object[count];
    for (int i = 0; i < count; i++) {
      values[i] = batch.column(batch.width() - count + i).get(row);
    }
    return values;
  }
}
