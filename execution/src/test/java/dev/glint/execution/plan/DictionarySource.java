package dev.glint.execution.plan;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.scan.BatchReader;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Split;
import dev.glint.execution.scan.Splits;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.execution.vector.DictionaryVector;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Rows served as a file would serve them: in splits, each column a dictionary that lasts for the
 * split.
 */
record DictionarySource(Values table) implements Source {
  private static final int ROWS_PER_SPLIT = 25;

  record Part(int from, int to) implements Split {
    @Override
    public long weight() {
      return to - from;
    }
  }

  @Override
  public StructType schema() {
    return DataTypes.createStructType(
        table.types().stream().map(type -> new StructField("c", type, true)).toList());
  }

  @Override
  public String describe() {
    return "dictionaries";
  }

  @Override
  public long estimateRows() {
    return table.rows().size();
  }

  @Override
  public Splits<Part> split(ScanRequest request) {
    List<Part> parts = new ArrayList<>();
    for (int from = 0; from < table.rows().size(); from += ROWS_PER_SPLIT) {
      parts.add(new Part(from, Math.min(from + ROWS_PER_SPLIT, table.rows().size())));
    }
    return new Splits<>(parts, arena -> new Reader(table, request, arena));
  }

  private static final class Reader extends BatchReader<Part> {
    private final Values table;
    private final ScanRequest request;
    private final Arena arena;
    private final BatchBuilder values;
    private final long[] identities;
    private int next;

    Reader(Values table, ScanRequest request, Arena arena) {
      super(arena);
      this.table = table;
      this.request = request;
      this.arena = arena;
      this.values = new BatchBuilder(table.types(), arena);
      this.identities = new long[table.types().size()];
    }

    @Override
    public void open(Part part) {
      values.reset();
      table.rows().subList(part.from(), part.to()).forEach(values::appendRow);
      Arrays.setAll(identities, column -> DictionaryVector.newIdentity());
      next = 0;
    }

    @Override
    protected Batch nextBatch() {
      int count = Math.min(request.batchSize(), values.size() - next);
      int[] indices = Rows.sequence(new int[0], next, count);
      next += count;
      return count == 0
          ? null
          : Batch.of(
              count,
              request.columns().stream()
                  .map(
                      column ->
                          new DictionaryVector(table.types().get(column), arena)
                              .set(
                                  values.column(column),
                                  identities[column],
                                  indices,
                                  count,
                                  values.column(column).mayHaveNulls()))
                  .toArray(Vector[]::new));
    }

    @Override
    public void close() {}
  }
}
