package dev.glint.formats.table;

import dev.glint.core.fs.FileRanges;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.scan.Split;
import dev.glint.execution.scan.SplitFile;
import dev.glint.execution.scan.SplitReader;
import dev.glint.execution.scan.SplitSummary;
import dev.glint.execution.scan.Splits;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Vector;
import java.io.IOException;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A split without the rows that have been deleted from its file. */
record LiveSplit<S extends Split>(S split, @Nullable DeletedRows deleted) implements Split {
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

  record Readers<S extends Split>(Splits.ReaderFactory<S> stored, int width)
      implements Splits.ReaderFactory<LiveSplit<S>> {
    @Override
    public SplitReader<LiveSplit<S>> create(Arena arena) {
      return new Reader<>(stored.create(arena), width);
    }
  }

  /** Its windows hold only live rows, and it asks the file's reader for just those. */
  private static final class Reader<S extends Split> implements SplitReader<LiveSplit<S>> {
    private final SplitReader<S> inner;

    /** A vector may borrow the rows that it was read for, so each column has its own. */
    private final int[][] chosen;

    private @Nullable DeletedRows loaded;
    private BitSet deleted = new BitSet();
    private int[] live = {};
    private boolean whole;

    Reader(SplitReader<S> inner, int width) {
      this.inner = inner;
      this.chosen = new int[width][0];
    }

    @Override
    public void open(LiveSplit<S> split) throws IOException {
      if (!Objects.equals(loaded, split.deleted)) {
        deleted = split.deleted == null ? new BitSet() : split.deleted.load();
        loaded = split.deleted;
      }
      inner.open(split.split);
    }

    @Override
    public @Nullable SplitSummary summarize(LiveSplit<S> split) throws IOException {
      return split.deleted == null ? inner.summarize(split.split) : null;
    }

    @Override
    public int advance() throws IOException {
      for (int size = inner.advance(); size > 0; size = inner.advance()) {
        long first = deleted.isEmpty() ? 0 : inner.rowIndex();
        int count = first >= deleted.length() ? size : findLive((int) first, size);
        whole = count == size;
        if (count > 0) {
          return count;
        }
      }
      return 0;
    }

    private int findLive(int first, int size) {
      live = Rows.ensure(live, size);
      BitSet window = deleted.get(first, (int) Math.min((long) first + size, Integer.MAX_VALUE));
      int count = 0;
      for (int row = 0; row < size; row++) {
        live[count] = row;
        count += window.get(row) ? 0 : 1;
      }
      return count;
    }

    @Override
    public long rowIndex() {
      return whole ? inner.rowIndex() : SplitReader.super.rowIndex();
    }

    @Override
    public Vector read(int column, int @Nullable [] rows, int count) throws IOException {
      if (whole || rows == null) {
        return inner.read(column, whole ? rows : live, count);
      }
      chosen[column] = Rows.ensure(chosen[column], count);
      int[] stored = chosen[column];
      for (int i = 0; i < count; i++) {
        stored[i] = live[rows[i]];
      }
      return inner.read(column, stored, count);
    }

    @Override
    public void close() throws IOException {
      inner.close();
    }
  }
}
