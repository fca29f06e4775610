package dev.glint.execution.scan;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.ConstantVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.StructType;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A source of files, with one more column at its end that tells of each row's file. */
public record FileMetadataSource(Source files, FileMetadataColumn fact) implements Source {
  /** The source without any such columns. */
  public static Source unwrap(Source source) {
    return source instanceof FileMetadataSource wider ? unwrap(wider.files) : source;
  }

  @Override
  public StructType schema() {
    return files.schema().add(fact.toString(), fact.type(), false);
  }

  @Override
  public boolean inFiles() {
    return true;
  }

  @Override
  public @Nullable String fileFormat() {
    return files.fileFormat();
  }

  @Override
  public String describe() {
    return files.describe();
  }

  @Override
  public long estimateRows() {
    return files.estimateRows();
  }

  @Override
  public ColumnStatistics statistics(int column) {
    return column < files.schema().size() ? files.statistics(column) : ColumnStatistics.UNKNOWN;
  }

  @Override
  public @Nullable List<@Nullable Object> partitionValues(int column) {
    return column < files.schema().size() ? files.partitionValues(column) : null;
  }

  @Override
  public Splits<?> split(ScanRequest request) {
    int width = files.schema().size();
    return widened(
        files.split(request.only(column -> column < width)),
        request.columns().indexOf(width),
        fact);
  }

  private static <S extends Split> Splits<S> widened(
      Splits<S> splits, int position, FileMetadataColumn fact) {
    Splits.ReaderFactory<S> readers = splits.readers();
    return position < 0
        ? splits
        : new Splits<>(
            splits.list(), arena -> new Reader<>(readers.create(arena), position, fact, arena));
  }

  private static final class Reader<S extends Split> implements SplitReader<S> {
    private final SplitReader<S> inner;
    private final int position;
    private final FileMetadataColumn fact;
    private final Arena arena;
    private final @Nullable FixedVector indexes;
    private Arena splitArena;
    private @Nullable ConstantVector value;

    Reader(SplitReader<S> inner, int position, FileMetadataColumn fact, Arena arena) {
      this.inner = inner;
      this.position = position;
      this.fact = fact;
      this.arena = arena;
      this.splitArena = arena.child();
      this.indexes =
          fact == FileMetadataColumn.ROW_INDEX
              ? (FixedVector) FlatVector.of(fact.type(), arena)
              : null;
    }

    @Override
    public void open(S split) throws IOException {
      splitArena.close();
      splitArena = arena.child();
      value = new ConstantVector(fact.type(), fact.of(requireNonNull(split.origin())), splitArena);
      inner.open(split);
    }

    @Override
    public int advance() throws IOException {
      return inner.advance();
    }

    @Override
    public long rowIndex() {
      return inner.rowIndex();
    }

    @Override
    public Vector read(int column, int @Nullable [] rows, int count) throws IOException {
      return column == position
          ? fact == FileMetadataColumn.ROW_INDEX
              ? rowIndexes(rows, count)
              : requireNonNull(value).resize(count)
          : inner.read(column > position ? column - 1 : column, rows, count);
    }

    private Vector rowIndexes(int @Nullable [] rows, int count) {
      FixedVector result = requireNonNull(indexes);
      result.reset();
      long first = inner.rowIndex();
      for (int i = 0; i < count; i++) {
        result.appendLong(first + (rows == null ? i : rows[i]));
      }
      return result;
    }

    @Override
    public void close() throws IOException {
      inner.close();
    }
  }
}
