package dev.glint.session.catalog;

import dev.glint.core.memory.MemoryBudget;
import dev.glint.error.CatalogErrors;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.scan.Source;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.Unpacker;
import dev.glint.session.run.BatchSource;
import dev.glint.session.run.Execution;
import dev.glint.session.run.Schemas;
import dev.glint.sql.types.DataType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A table whose rows are batches on the heap, counted in the memory budget. */
final class MemoryTable implements StoredTable {
  /** Smaller batches are joined, so that a table filled row by row scans as fast as any. */
  private static final int SMALL_BATCH_ROWS = 2048;

  private final MemoryBudget budget;
  private final List<DataType> types;
  private final Source source;
  private volatile TableDescription description;
  private volatile List<PackedBatch> batches = List.of();
  private volatile boolean dropped;
  private long reserved;

  MemoryTable(TableDescription description, MemoryBudget budget) {
    this.description = description;
    this.budget = budget;
    this.types = Schemas.types(description.schema());
    this.source =
        new BatchSource("table " + description.name(), description.schema(), this::snapshot);
  }

  @Override
  public TableDescription description() {
    return description;
  }

  @Override
  public Source source() {
    return source;
  }

  @Override
  public long insert(Execution rows, WriteMode mode) {
    try (Reserved added = new Reserved()) {
      rows.stream().forEachRemaining(added::add);
      synchronized (this) {
        List<PackedBatch> next = new ArrayList<>(kept(snapshot(), mode, added.list));
        added.list.forEach(batch -> append(next, batch));
        publish(next);
      }
      return BatchSource.countRows(added.list);
    }
  }

  void rename(ObjectName to) {
    description = description.renamed(to);
  }

  synchronized void drop() {
    dropped = true;
    publish(List.of());
  }

  private List<PackedBatch> snapshot() {
    List<PackedBatch> current = batches;
    if (dropped) {
      throw CatalogErrors.noSuchTable(name().toString());
    }
    return current;
  }

  /** The new rows were counted as they came, so the change of size needs no second check. */
  private void publish(List<PackedBatch> next) {
    long bytes = next.stream().mapToLong(PackedBatch::sizeInBytes).sum();
    budget.forceReserve(bytes);
    budget.release(reserved);
    reserved = bytes;
    batches = next;
  }

  private void append(List<PackedBatch> target, PackedBatch batch) {
    int last = target.size() - 1;
    if (last < 0 || target.get(last).size() + batch.size() > SMALL_BATCH_ROWS) {
      target.add(batch);
      return;
    }
    try (Arena arena = Arena.unlimited()) {
      BatchBuilder joined = new BatchBuilder(types, arena);
      joined.append(target.get(last));
      joined.append(batch);
      target.set(last, PackedBatch.of(joined));
    }
  }

  private List<PackedBatch> kept(List<PackedBatch> old, WriteMode mode, List<PackedBatch> added) {
    if (mode instanceof WriteMode.Append) {
      return old;
    }
    List<Integer> columns = new ArrayList<>();
    Set<List<Literal>> replaced = new HashSet<>();
    try (Arena arena = Arena.unlimited()) {
      Unpacker unpacker = new Unpacker(types, arena);
      if (mode instanceof WriteMode.Overwrite overwrite) {
        List<Literal> values = new ArrayList<>();
        overwrite
            .partition()
            .forEach(
                (column, value) -> {
                  int index = schema().fieldIndex(column);
                  columns.add(index);
                  values.add(new Literal(value.value(), types.get(index)));
                });
        replaced.add(values);
      } else {
        description.partitionedBy().forEach(column -> columns.add(schema().fieldIndex(column)));
        for (PackedBatch packed : added) {
          Batch batch = unpacker.unpack(packed);
          for (int row = 0; row < batch.size(); row++) {
            replaced.add(key(batch, row, columns));
          }
        }
      }
      List<PackedBatch> kept = new ArrayList<>();
      BatchBuilder rest = new BatchBuilder(types, arena);
      for (PackedBatch packed : columns.isEmpty() ? List.<PackedBatch>of() : old) {
        Batch batch = unpacker.unpack(packed);
        int[] rows =
            IntStream.range(0, batch.size())
                .filter(row -> !replaced.contains(key(batch, row, columns)))
                .toArray();
        if (rows.length > 0) {
          rest.reset();
          rest.appendRows(batch, rows, 0, rows.length);
          append(kept, PackedBatch.of(rest));
        }
      }
      return kept;
    }
  }

  private List<Literal> key(Batch batch, int row, List<Integer> columns) {
    return columns.stream()
        .map(column -> new Literal(batch.column(column).get(row), types.get(column)))
        .toList();
  }

  /** Batches on their way in, counted as they come so that too large an insert fails early. */
  private final class Reserved implements AutoCloseable {
    private final List<PackedBatch> list = new ArrayList<>();
    private long bytes;

    void add(PackedBatch batch) {
      budget.reserve(
          batch.sizeInBytes(),
          "the in-memory table " + name() + " (spark.sql.warehouse.dir keeps tables on disk)");
      bytes += batch.sizeInBytes();
      list.add(batch);
    }

    @Override
    public void close() {
      budget.release(bytes);
    }
  }
}
