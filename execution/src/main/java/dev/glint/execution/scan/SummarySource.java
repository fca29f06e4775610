package dev.glint.execution.scan;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A source as the partial states of {@code count}, {@code min} and {@code max}: its own columns, of
 * which only partition columns may be read, and then one for each measure. A split whose {@link
 * SplitSummary} has all that is asked gives one row. Any other is read, and gives a row for each of
 * its own.
 */
public record SummarySource(Source rows, List<SummarySource.Measure> measures) implements Source {
  /** What is measured of a column. */
  public enum Statistic {
    ROWS,
    COUNT,
    MIN,
    MAX
  }

  /** The {@code column} is a position in the source's schema, and -1 for {@link Statistic#ROWS}. */
  public record Measure(Statistic statistic, int column) implements Serializable {}

  @Override
  public StructType schema() {
    List<StructField> fields = new ArrayList<>(rows.schema().toList());
    for (Measure measure : measures) {
      String name = measure.column() < 0 ? "*" : fields.get(measure.column()).name();
      fields.add(
          switch (measure.statistic()) {
            case ROWS, COUNT -> new StructField("count(" + name + ")", DataTypes.LongType, false);
            case MIN ->
                new StructField("min(" + name + ")", fields.get(measure.column()).dataType(), true);
            case MAX ->
                new StructField("max(" + name + ")", fields.get(measure.column()).dataType(), true);
          });
    }
    return DataTypes.createStructType(fields);
  }

  @Override
  public String describe() {
    return "statistics of " + rows.describe();
  }

  @Override
  public long estimateRows() {
    return rows.estimateRows();
  }

  @Override
  public ColumnStatistics statistics(int column) {
    return column < rows.schema().size() ? rows.statistics(column) : ColumnStatistics.UNKNOWN;
  }

  @Override
  public @Nullable List<@Nullable Object> partitionValues(int column) {
    return column < rows.schema().size() ? rows.partitionValues(column) : null;
  }

  @Override
  public Splits<?> split(ScanRequest request) {
    int width = rows.schema().size();
    List<Integer> read = new ArrayList<>();
    List<Measure> outputs = new ArrayList<>();
    for (int column : request.columns()) {
      // A partition column is constant in a split, so its least value is its value.
      Measure measure =
          column < width ? new Measure(Statistic.MIN, column) : measures.get(column - width);
      if (measure.column() >= 0 && !read.contains(measure.column())) {
        read.add(measure.column());
      }
      outputs.add(new Measure(measure.statistic(), read.indexOf(measure.column())));
    }
    StructType schema = schema();
    return summarized(
        rows.split(
            new ScanRequest(
                read,
                List.of(),
                request.skippedPartitions(),
                Map.of(),
                request.batchSize(),
                request.parallelism())),
        outputs,
        request.columns().stream().map(column -> schema.apply(column).dataType()).toList());
  }

  private static <S extends Split> Splits<S> summarized(
      Splits<S> splits, List<Measure> outputs, List<DataType> types) {
    return new Splits<>(splits.list(), new Summarizers<>(splits.readers(), outputs, types));
  }

  private record Summarizers<S extends Split>(
      Splits.ReaderFactory<S> readers, List<Measure> outputs, List<DataType> types)
      implements Splits.ReaderFactory<S> {
    @Override
    public SplitReader<S> create(Arena arena) {
      return new Reader<>(readers.create(arena), outputs, types, arena);
    }

    @Override
    public boolean readsRows() {
      return false;
    }
  }

  private static final class Reader<S extends Split> extends BatchReader<S> {
    private final SplitReader<S> inner;

    /** Their columns are positions in the inner request. */
    private final List<Measure> outputs;

    private final BatchBuilder built;
    private boolean summarized;
    private boolean pending;

    Reader(SplitReader<S> inner, List<Measure> outputs, List<DataType> types, Arena arena) {
      super(arena);
      this.inner = inner;
      this.outputs = outputs;
      this.built = new BatchBuilder(types, arena);
    }

    @Override
    public void open(S split) throws IOException {
      SplitSummary summary = inner.summarize(split);
      List<@Nullable Object> row = summary == null ? null : rowOf(summary);
      summarized = row != null;
      pending = summary != null && summary.rows() > 0;
      if (row == null) {
        inner.open(split);
      } else {
        built.reset();
        built.appendRow(row);
      }
    }

    /** Null if the summary lacks something. */
    private @Nullable List<@Nullable Object> rowOf(SplitSummary summary) {
      List<@Nullable Object> row = new ArrayList<>();
      for (Measure output : outputs) {
        SplitSummary.ColumnSummary column =
            output.column() < 0
                ? SplitSummary.ColumnSummary.UNKNOWN
                : summary.columns().get(output.column());
        Object value =
            switch (output.statistic()) {
              case ROWS -> Long.valueOf(summary.rows());
              case COUNT -> column.values() < 0 ? null : Long.valueOf(column.values());
              case MIN -> column.min();
              case MAX -> column.max();
            };
        if (value == null && column.values() != 0) {
          return null;
        }
        row.add(value);
      }
      return row;
    }

    @Override
    protected @Nullable Batch nextBatch() throws IOException {
      if (summarized) {
        Batch row = pending ? built : null;
        pending = false;
        return row;
      }
      int size = inner.advance();
      if (size == 0) {
        return null;
      }
      built.reset();
      Map<Integer, Vector> read = new HashMap<>();
      Vector[] states = new Vector[outputs.size()];
      for (int i = 0; i < states.length; i++) {
        Measure output = outputs.get(i);
        if (output.column() >= 0 && !read.containsKey(output.column())) {
          read.put(output.column(), inner.read(output.column(), null, size));
        }
        Vector values = read.get(output.column());
        states[i] =
            values == null || output.statistic() == Statistic.COUNT
                ? counts(values, size, built.column(i).fixed())
                : values;
      }
      return Batch.of(size, states);
    }

    /** 0 for each NULL and 1 for any other row. */
    private static Vector counts(@Nullable Vector values, int size, FixedVector into) {
      long to = into.extend(size);
      for (int row = 0; row < size; row++) {
        Memory.putLong(to + 8L * row, values != null && values.isNull(row) ? 0 : 1);
      }
      return into;
    }

    @Override
    public void close() throws IOException {
      inner.close();
    }
  }
}
