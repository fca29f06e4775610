package dev.glint.queries;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.scan.BatchReader;
import dev.glint.execution.scan.ColumnStatistics;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Split;
import dev.glint.execution.scan.Splits;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A few random rows that claim random statistics, so that the rules which only pay for large tables
 * are tried on them too.
 */
record SmallTable(List<List<Object>> rows, long claimedRows, List<Long> claimedDistinct, int parts)
    implements Source, Serializable {
  private static final StructType SCHEMA =
      new StructType()
          .add("a", DataTypes.IntegerType)
          .add("b", DataTypes.IntegerType)
          .add("c", DataTypes.LongType)
          .add("s", DataTypes.StringType);

  static SmallTable random(Random random) {
    List<List<Object>> rows = new ArrayList<>();
    for (int count = random.nextInt(12) == 0 ? 0 : 3 + random.nextInt(6); count > 0; count--) {
      List<Object> row =
          new ArrayList<>(
              List.of(
                  random.nextInt(4),
                  random.nextInt(3),
                  (long) random.nextInt(5),
                  List.of("x", "y", "z").get(random.nextInt(3))));
      row.replaceAll(value -> random.nextInt(7) == 0 ? null : value);
      rows.add(row);
    }
    List<Long> distinct =
        Stream.generate(() -> (long) Math.pow(10, random.nextInt(6))).limit(SCHEMA.size()).toList();
    return new SmallTable(
        rows, (long) Math.pow(10, 1 + random.nextInt(8)), distinct, 1 + random.nextInt(3));
  }

  /** The statement that makes the same table in DuckDB. */
  String definition(String name) {
    StringBuilder text =
        new StringBuilder(
            "CREATE OR REPLACE TABLE " + name + " (a INT, b INT, c BIGINT, s VARCHAR);");
    for (List<Object> row : rows) {
      text.append(
          row.stream()
              .map(value -> value instanceof String ? "'" + value + "'" : String.valueOf(value))
              .collect(Collectors.joining(", ", " INSERT INTO " + name + " VALUES (", ");")));
    }
    return text.toString();
  }

  @Override
  public StructType schema() {
    return SCHEMA;
  }

  @Override
  public String describe() {
    return "table";
  }

  @Override
  public long estimateRows() {
    return claimedRows;
  }

  @Override
  public ColumnStatistics statistics(int column) {
    return new ColumnStatistics(claimedDistinct.get(column), 0.1, null, null);
  }

  private record Part(int first, int end) implements Split {
    @Override
    public long weight() {
      return 1 << 20;
    }
  }

  @Override
  public Splits<?> split(ScanRequest request) {
    List<Part> splits =
        IntStream.range(0, parts)
            .mapToObj(i -> new Part(rows.size() * i / parts, rows.size() * (i + 1) / parts))
            .toList();
    return new Splits<>(splits, arena -> new Reader(rows, request, arena));
  }

  private static final class Reader extends BatchReader<Part> {
    private final List<List<Object>> rows;
    private final ScanRequest request;
    private final BatchBuilder batch;
    private int next;
    private int end;

    Reader(List<List<Object>> rows, ScanRequest request, Arena arena) {
      super(arena);
      this.rows = rows;
      this.request = request;
      this.batch =
          new BatchBuilder(
              request.columns().stream().map(column -> SCHEMA.apply(column).dataType()).toList(),
              arena);
    }

    @Override
    public void open(Part part) {
      next = part.first();
      end = part.end();
    }

    @Override
    protected Batch nextBatch() {
      int count = Math.min(request.batchSize(), end - next);
      batch.reset();
      for (int column = 0; column < request.columns().size(); column++) {
        for (List<Object> row : rows.subList(next, next + count)) {
          batch.column(column).append(row.get(request.columns().get(column)));
        }
      }
      batch.endRows(count);
      next += count;
      return count == 0 ? null : batch;
    }

    @Override
    public void close() {}
  }
}
