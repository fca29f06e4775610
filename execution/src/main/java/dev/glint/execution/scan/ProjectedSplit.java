package dev.glint.execution.scan;

import static java.util.Objects.requireNonNull;

import dev.glint.core.fs.FileRanges;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.Vector;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A split of one part of a {@link ConcatenatedSource}, and how its columns are computed. */
record ProjectedSplit<S extends Split>(
    S split, Splits.ReaderFactory<S> readers, List<Output> outputs) implements Split {
  /**
   * {@code value} reads the split's column {@code input} as its column 0, or none if that is -1.
   */
  record Output(int input, Expression value) implements Serializable {}

  static <S extends Split> List<ProjectedSplit<S>> all(Splits<S> splits, List<Output> outputs) {
    return splits.list().stream()
        .map(split -> new ProjectedSplit<>(split, splits.readers(), outputs))
        .toList();
  }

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

  /** It keeps one reader for as long as its splits are of one part. */
  static final class Reader implements SplitReader<ProjectedSplit<?>> {
    private final Arena arena;
    private final List<Evaluator> evaluators = new ArrayList<>();
    private Arena partArena;
    private List<Output> outputs = List.of();
    private Splits.@Nullable ReaderFactory<?> factory;
    private @Nullable SplitReader<?> inner;

    Reader(Arena arena) {
      this.arena = arena;
      this.partArena = arena.child();
    }

    @Override
    public void open(ProjectedSplit<?> split) throws IOException {
      start(split);
    }

    private <S extends Split> void start(ProjectedSplit<S> split) throws IOException {
      readerOf(split).open(split.split);
    }

    @Override
    public @Nullable SplitSummary summarize(ProjectedSplit<?> split) throws IOException {
      SplitSummary own = summarizeStored(split);
      if (own == null) {
        return null;
      }
      List<SplitSummary.ColumnSummary> columns = new ArrayList<>();
      for (Output output : outputs) {
        columns.add(
            output.value instanceof ColumnRef
                ? own.columns().get(output.input)
                : output.value instanceof Literal constant
                    ? SplitSummary.ColumnSummary.ofConstant(constant.value(), own.rows())
                    : SplitSummary.ColumnSummary.UNKNOWN);
      }
      return new SplitSummary(own.rows(), columns);
    }

    private <S extends Split> @Nullable SplitSummary summarizeStored(ProjectedSplit<S> split)
        throws IOException {
      return readerOf(split).summarize(split.split);
    }

    @SuppressWarnings("unchecked") // One factory makes readers of one kind of split.
    private <S extends Split> SplitReader<S> readerOf(ProjectedSplit<S> split) throws IOException {
      if (inner == null || !split.readers.equals(factory) || !split.outputs.equals(outputs)) {
        close();
        partArena.close();
        partArena = arena.child();
        factory = split.readers;
        outputs = split.outputs;
        inner = split.readers.create(partArena);
        ExpressionBinder binder = new ExpressionBinder(partArena, 0);
        evaluators.clear();
        outputs.forEach(output -> evaluators.add(binder.evaluator(output.value)));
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
      int input = outputs.get(column).input;
      return evaluators
          .get(column)
          .evaluate(
              input < 0
                  ? Batch.of(count)
                  : Batch.of(count, requireNonNull(inner).read(input, rows, count)));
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
