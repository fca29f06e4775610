package dev.glint.formats.listing;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.scan.ColumnStatistics;
import dev.glint.execution.scan.Split;
import dev.glint.execution.scan.SplitSummary;
import dev.glint.execution.scan.Splits;
import dev.glint.execution.scan.WrappedSplit;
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
    S split, Splits.ReaderFactory<S> readers, List<@Nullable Object> values)
    implements WrappedSplit<S> {

  /** The estimates for a key, from its value in each partition. */
  public static ColumnStatistics statistics(List<@Nullable Object> all, DataType type) {
    TreeSet<Object> values = new TreeSet<>(TypeOperators.of(type)::compareBoxed);
    all.stream().filter(Objects::nonNull).forEach(values::add);
    return values.isEmpty()
        ? ColumnStatistics.UNKNOWN
        : new ColumnStatistics(values.size(), 0, values.first(), values.last());
  }

  /** Reads the keys as constant columns. */
  public static final class Reader extends DelegatingReader<PartitionSplit<?>> {
    /**
     * For each requested column, its position in the inner request, or the complement of a key's
     * position.
     */
    private final int[] sources;

    private final List<DataType> keyTypes;
    private final Arena arena;
    private Arena keyArena;

    private List<@Nullable Object> keyValues = List.of();

    private List<ConstantVector> keys = List.of();

    public Reader(int[] sources, List<DataType> keyTypes, Arena arena) {
      super(arena);
      this.sources = sources;
      this.keyTypes = keyTypes;
      this.arena = arena;
      this.keyArena = arena.child();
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
      openInner(part);
    }

    @Override
    public @Nullable SplitSummary summarize(PartitionSplit<?> part) throws IOException {
      SplitSummary own = summarizeInner(part);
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

    @Override
    public Vector read(int column, int @Nullable [] rows, int count) throws IOException {
      return sources[column] >= 0
          ? readInner(sources[column], rows, count)
          : keys.get(~sources[column]).resize(count);
    }
  }
}
