package dev.glint.formats.listing;

import static java.util.Objects.requireNonNull;

import dev.glint.core.fs.FileRanges;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.scan.ColumnStatistics;
import dev.glint.execution.scan.Split;
import dev.glint.execution.scan.SplitFile;
import dev.glint.execution.scan.SplitReader;
import dev.glint.execution.scan.SplitSummary;
import dev.glint.execution.scan.Splits;
import dev.glint.execution.type.TypeOperators;
import dev.glint.execution.vector.ConstantVector;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A split of one partition's files, with the boxed values of the partition's keys. */
public record PartitionSplit<S extends Split>(
    S split, Splits.ReaderFactory<S> readers, List<@Nullable Object> values) implements Split {
  @Override
  public long weight() {
    return split.weight();
  }

  @Override
  public @Nullable FileRanges remoteBytes() {
    return split.remoteBytes();
  }

  @Override
  public @Nullable SplitFile origin() {
    return split.origin();
  }

  /** The estimates for a key, from its value in each partition. */
  public static ColumnStatistics statistics(List<@Nullable Object> all, DataType type) {
    TreeSet<Object> values = new TreeSet<>(TypeOperators.of(type)::compareBoxed);
    all.stream().filter(Objects::nonNull).forEach(values::add);
    return values.isEmpty()
        ? ColumnStatistics.UNKNOWN
        : new ColumnStatistics(values.size(), 0, values.first(), values.last());
  }

  /** Reads the keys as constant columns. */
  public static final class Reader implements SplitReader<PartitionSplit<?>> {
    /**
     * For each requested column, its position in the inner request, or the complement of a key's
     * position.
     */
    private final int[] sources;

    private final List<DataType> keyTypes;
    private final Arena arena;
    private Arena keyArena;
    private Arena readerArena;
    private List<@Nullable Object> keyValues = List.of();
    private Splits.@Nullable ReaderFactory<?> factory;
    private List<ConstantVector> keys = List.of();
    private @Nullable SplitReader<?> inner;

    public Reader(int[] sources, List<DataType> keyTypes, Arena arena) {
      this.sources = sources;
      this.keyTypes = keyTypes;
      this.arena = arena;
      this.keyArena = arena.child();
      this.readerArena = arena.child();
    }

    @Override
    public void open(PartitionSplit<?> part) throws IOException {
      if (keyValues != part.values()) {
        keyValues = part.values();
        keyArena.close();
        keyArena = arena.child();
        keys = new ArrayList<>();
        for (DataType type : keyTypes) {
          keys.add(new ConstantVector(type, part.values().get(keys.size()), keyArena));
        }
      }
      start(part);
    }

    private <S extends Split> void start(PartitionSplit<S> part) throws IOException {
      readerOf(part).open(part.split());
    }

    @Override
    public @Nullable SplitSummary summarize(PartitionSplit<?> part) throws IOException {
      SplitSummary own = summarizeFiles(part);
      if (own == null) {
        return null;
      }
      List<SplitSummary.ColumnSummary> columns = new ArrayList<>();
      for (int source : sources) {
        columns.add(
            source >= 0
                ? own.columns().get(source)
                : SplitSummary.ColumnSummary.ofConstant(part.values().get(~source), own.rows()));
      }
      return new SplitSummary(own.rows(), columns);
    }

    private <S extends Split> @Nullable SplitSummary summarizeFiles(PartitionSplit<S> part)
        throws IOException {
      return readerOf(part).summarize(part.split());
    }

    /**
     * A reader goes on from one partition to the next, with its buffers, where their factories are
     * equal.
     */
    @SuppressWarnings("unchecked") // Equal factories make readers of the same kind of split.
    private <S extends Split> SplitReader<S> readerOf(PartitionSplit<S> part) throws IOException {
      if (inner == null || !part.readers().equals(factory)) {
        close();
        readerArena.close();
        readerArena = arena.child();
        inner = part.readers().create(readerArena);
        factory = part.readers();
      }
      return (SplitReader<S>) inner;
    }

    @Override
    public int advance() throws IOException {
      return requireNonNull(inner).advance();
    }

    @Override
    public long rowIndex() {
      return requireNonNull(inner).rowIndex();
    }

    @Override
    public Vector read(int column, int @Nullable [] rows, int count) throws IOException {
      return sources[column] >= 0
          ? requireNonNull(inner).read(sources[column], rows, count)
          : keys.get(~sources[column]).resize(count);
    }

    @Override
    public void close() throws IOException {
      if (inner != null) {
        inner.close();
        inner = null;
      }
    }
  }
}
