package dev.glint.execution.scan;

import static java.util.Objects.requireNonNull;

import dev.glint.core.fs.FileRanges;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Vector;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A split of another source, whose columns are added to or computed from as they are read. */
public interface WrappedSplit<S extends Split> extends Split {
  S split();

  /** What makes the readers of {@link #split}. */
  Splits.ReaderFactory<S> readers();

  @Override
  default long weight() {
    return split().weight();
  }

  @Override
  default @Nullable FileRanges remoteBytes() {
    return split().remoteBytes();
  }

  @Override
  default @Nullable SplitFile origin() {
    return split().origin();
  }

  /**
   * Keeps one reader of the inner splits, with its buffers, for as long as their factories are
   * equal.
   */
  abstract class DelegatingReader<W extends WrappedSplit<?>> implements SplitReader<W> {
    private final Arena arena;
    private Arena readerArena;
    private Splits.@Nullable ReaderFactory<?> factory;
    private @Nullable SplitReader<?> inner;

    protected DelegatingReader(Arena arena) {
      this.arena = arena;
      this.readerArena = arena.child();
    }

    protected final <S extends Split> void openInner(WrappedSplit<S> wrapped) throws IOException {
      readerOf(wrapped).open(wrapped.split());
    }

    protected final <S extends Split> @Nullable SplitSummary summarizeInner(WrappedSplit<S> wrapped)
        throws IOException {
      return readerOf(wrapped).summarize(wrapped.split());
    }

    protected final Vector readInner(int column, int @Nullable [] rows, int count)
        throws IOException {
      return requireNonNull(inner).read(column, rows, count);
    }

    @SuppressWarnings("unchecked") // Equal factories make readers of the same kind of split.
    private <S extends Split> SplitReader<S> readerOf(WrappedSplit<S> wrapped) throws IOException {
      if (inner == null || !wrapped.readers().equals(factory)) {
        close();
        readerArena.close();
        readerArena = arena.child();
        inner = wrapped.readers().create(readerArena);
        factory = wrapped.readers();
      }
      return (SplitReader<S>) inner;
    }

    @Override
    public final int advance() throws IOException {
      return requireNonNull(inner).advance();
    }

    @Override
    public final long rowIndex() {
      return requireNonNull(inner).rowIndex();
    }

    @Override
    public final void close() throws IOException {
      if (inner != null) {
        inner.close();
        inner = null;
      }
    }
  }
}
