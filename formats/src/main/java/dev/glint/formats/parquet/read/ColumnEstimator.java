package dev.glint.formats.parquet.read;

import dev.glint.error.SqlError;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.scan.ColumnStatistics;
import dev.glint.execution.type.TypeOperators;
import dev.glint.execution.vector.Vector;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.parquet.metadata.ColumnChunk;
import dev.glint.formats.parquet.metadata.ParquetField;
import dev.glint.formats.parquet.metadata.RowGroup;
import dev.glint.formats.parquet.metadata.Statistics;
import dev.glint.sql.types.StructField;
import dev.glint.types.Kind;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Estimates a column for the planner. Bounds and NULLs come from the footers. The number of
 * distinct values comes from the dictionaries' sizes, or from a few thousand rows where there are
 * none, and never passes the number of integers between the bounds.
 */
final class ColumnEstimator {

  private static final int MAX_DICTIONARIES = 6;
  private static final int SAMPLE_ROWS = 2048;
  private static final double MIN_SPREAD = 2;
  private static final int MAX_KEPT = 4096;

  private static final Map<List<Object>, ColumnStatistics> KEPT = new ConcurrentHashMap<>();

  private final StructField column;
  private final ReadOptions options;

  /** The distinct values of each row group that was looked at. */
  private final List<Long> groupCounts = new ArrayList<>();

  private long countedRows;
  private long rowsWithNullCount;
  private long nulls;
  private @Nullable Object min;
  private @Nullable Object max;
  private boolean bounded = true;
  private double groupSpans;
  private int boundedGroups;

  /** Whether no row group has a value below the greatest of those before it. */
  private boolean ascending = true;

  private @Nullable Sample sample;

  /** Consecutive rows, of which {@code runs} differ from the row before. */
  private record Sample(int rows, int runs, int distinct) {}

  private ColumnEstimator(StructField column, ReadOptions options) {
    this.column = column;
    this.options = options;
  }

  static ColumnStatistics estimate(FileSample table, StructField column, ReadOptions options) {
    long rows = table.rows();
    if (rows == 0 || Kind.of(column.dataType()).isNested()) {
      return ColumnStatistics.UNKNOWN;
    }
    List<Object> key =
        new ArrayList<>(List.of(column, rows, options.caseSensitive(), options.byFieldId()));
    for (DataFile file : table.files()) {
      key.addAll(List.of(file.path(), file.size(), file.modified()));
    }
    ColumnStatistics statistics = KEPT.get(key);
    if (statistics == null) {
      statistics = new ColumnEstimator(column, options).estimate(table.files(), rows);
      if (KEPT.size() >= MAX_KEPT) {
        KEPT.clear();
      }
      KEPT.put(key, statistics);
    }
    return statistics;
  }

  private ColumnStatistics estimate(List<DataFile> files, long rows) {
    try {
      List<ColumnMapping> bindings = new ArrayList<>();
      for (DataFile file : files) {
        bindings.add(new ColumnMapping(file, options));
      }
      bindings.forEach(this::addBounds);
      // The first and the last file are the least typical: a partition of NULLs, or one that is
      // half full.
      Collections.rotate(bindings, -(bindings.size() / 2));
      bindings.forEach(this::addDistinct);
    } catch (SqlError unreadable) {
      // An estimate ignores damage. The scan reports it if it reads that page.
      return ColumnStatistics.UNKNOWN;
    }
    double nullFraction = rowsWithNullCount == 0 ? 0 : (double) nulls / rowsWithNullCount;
    double distinct = Math.min(distinct(rows), Math.min(span(), rows * (1 - nullFraction)));
    return new ColumnStatistics(
        Math.max(1, Math.round(distinct)),
        nullFraction,
        bounded ? min : null,
        bounded ? max : null);
  }

  private void addBounds(ColumnMapping binding) {
    if (!(binding.column(column) instanceof ParquetField.Leaf leaf)) {
      nulls += binding.footer().rows();
      rowsWithNullCount += binding.footer().rows();
      return;
    }
    try (Arena arena = Arena.unlimited()) {
      StatisticsDecoder bounds = new StatisticsDecoder(leaf, column.dataType(), binding, arena);
      for (RowGroup group : binding.footer().groups()) {
        addBounds(bounds, group.chunk(leaf).statistics(), group.rows());
      }
    }
  }

  private void addBounds(StatisticsDecoder bounds, Statistics statistics, long rows) {
    if (statistics.nulls() >= 0 && statistics.nulls() <= rows) {
      nulls += statistics.nulls();
      rowsWithNullCount += rows;
    }
    Object low = bounds.min(statistics);
    Object high = bounds.max(statistics);
    if (low == null || high == null) {
      bounded &= statistics.nulls() == rows;
      return;
    }
    TypeOperators operators = TypeOperators.of(column.dataType());
    groupSpans += span(low, high);
    boundedGroups++;
    ascending &= max == null || operators.compareBoxed(max, low) <= 0;
    min = min == null || operators.compareBoxed(low, min) < 0 ? low : min;
    max = max == null || operators.compareBoxed(high, max) > 0 ? high : max;
  }

  private void addDistinct(ColumnMapping binding) {
    if (!(binding.column(column) instanceof ParquetField.Leaf leaf)) {
      return;
    }
    for (RowGroup group : binding.footer().groups()) {
      ColumnChunk chunk = group.chunk(leaf);
      long count = chunk.statistics().distinct();
      if (count <= 0 && chunk.onlyDictionary() && groupCounts.size() < MAX_DICTIONARIES) {
        count = read(binding, leaf, group, FlatColumn::dictionarySize);
      }
      if (count > 0) {
        groupCounts.add(count);
        countedRows += group.rows();
      } else if (sample == null && groupCounts.isEmpty()) {
        int rows = (int) Math.min(group.rows(), sampleRows(chunk));
        sample = read(binding, leaf, group, reader -> sample(reader.read(0, null, rows)));
      }
    }
  }

  private <T> T read(
      ColumnMapping binding,
      ParquetField.Leaf leaf,
      RowGroup group,
      Function<FlatColumn, T> reading) {
    try (Arena arena = Arena.unlimited();
        PageInput input = new PageInput(false, arena)) {
      input.open(binding);
      FlatColumn reader = new FlatColumn(leaf, column.dataType(), binding, input, arena);
      reader.open(group);
      return reading.apply(reader);
    }
  }

  /** About a megabyte at the most. */
  private static long sampleRows(ColumnChunk chunk) {
    long rowBytes = 1 + chunk.decodedBytes() / chunk.values();
    return Math.max(1, Math.min(SAMPLE_ROWS, (1 << 20) / rowBytes));
  }

  private static Sample sample(Vector values) {
    Set<Object> distinct = new HashSet<>();
    Object previous = null;
    int runs = 0;
    for (int row = 0; row < values.size(); row++) {
      Object value = values.get(row);
      if (value != null) {
        Object key = value instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : value;
        runs += key.equals(previous) ? 0 : 1;
        distinct.add(key);
        previous = key;
      }
    }
    return new Sample(values.size(), runs, distinct.size());
  }

  private double distinct(long rows) {
    if (sample != null) {
      double runs = (double) rows * sample.runs / sample.rows;
      if (sample.rows == rows) {
        return sample.distinct;
      }
      // Repeats within so few rows may be local, so they count only if the bounds say nothing.
      boolean saturated = sample.distinct < sample.runs / 4;
      return saturated || span() > runs && !ascending
          ? Math.min(runs, population(sample.distinct, sample.runs))
          : runs;
    }
    if (groupCounts.isEmpty()) {
      return 1;
    }
    long most = Collections.max(groupCounts);
    double sum = 0;
    for (long count : groupCounts) {
      sum += (double) count * rows / countedRows;
    }
    // Row groups that each cover a small part of the range have different values.
    double spread = bounded ? span() * boundedGroups / groupSpans : 1;
    if (bounded && ascending) {
      return sum;
    } else if (spread > MIN_SPREAD) {
      return Math.min(sum, spread * (double) most);
    } else if (Collections.frequency(groupCounts, most) > Math.max(1, groupCounts.size() / 3)
        || most < 64) {
      // Row groups with the same count most likely each hold every value.
      return (double) most;
    }
    return span() <= sum ? sum : Math.sqrt(most * sum);
  }

  /** How many equally likely values would give {@code seen} distinct ones in so many draws. */
  private static double population(int seen, int draws) {
    double size = seen;
    while (size < 1e12 && size * -Math.expm1(-draws / size) < seen - 0.5) {
      size *= 1.05;
    }
    return seen == draws ? Double.POSITIVE_INFINITY : size;
  }

  /** How many values of the type lie between the bounds. */
  private double span() {
    return bounded ? span(min, max) : Double.POSITIVE_INFINITY;
  }

  private double span(@Nullable Object least, @Nullable Object greatest) {
    if (least instanceof BigDecimal low && greatest instanceof BigDecimal high) {
      return high.subtract(low).unscaledValue().doubleValue() + 1;
    }
    return least instanceof Number low
            && greatest instanceof Number high
            && !Kind.of(column.dataType()).isFloating()
        ? high.doubleValue() - low.doubleValue() + 1
        : Double.POSITIVE_INFINITY;
  }
}
