package dev.glint.execution.scan;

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
    S split, Splits.ReaderFactory<S> readers, List<Output> outputs) implements WrappedSplit<S> {
  /**
   * {@code value} reads the split's column {@code input} as its column 0, or none if that is -1.
   */
  record Output(int input, Expression value) implements Serializable {}

  static <S extends Split> List<ProjectedSplit<S>> all(Splits<S> splits, List<Output> outputs) {
    return splits.list().stream()
        .map(split -> new ProjectedSplit<>(split, splits.readers(), outputs))
        .toList();
  }

  /** Computes the outputs from the columns of each part. */
  static final class Reader extends DelegatingReader<ProjectedSplit<?>> {
    private final Arena arena;
    private final List<Evaluator> evaluators = new ArrayList<>();
    private Arena evaluatorArena;
    private List<Output> outputs = List.of();

    Reader(Arena arena) {
      super(arena);
      this.arena = arena;
      this.evaluatorArena = arena.child();
    }

    @Override
    public void open(ProjectedSplit<?> split) throws IOException {
      if (!split.outputs.equals(outputs)) {
        outputs = split.outputs;
        evaluatorArena.close();
        evaluatorArena = arena.child();
        ExpressionBinder binder = new ExpressionBinder(evaluatorArena, 0);
        evaluators.clear();
        outputs.forEach(output -> evaluators.add(binder.evaluator(output.value)));
      }
      openInner(split);
    }

    @Override
    public @Nullable SplitSummary summarize(ProjectedSplit<?> split) throws IOException {
      SplitSummary own = summarizeInner(split);
      if (own == null) {
        return null;
      }
      List<SplitSummary.ColumnSummary> columns = new ArrayList<>();
      for (Output output : split.outputs) {
        columns.add(
            output.value instanceof ColumnRef
                ? own.columns().get(output.input)
                : output.value instanceof Literal constant
                    ? SplitSummary.ColumnSummary.ofConstant(constant.value(), own.rows())
                    : SplitSummary.ColumnSummary.UNKNOWN);
      }
      return new SplitSummary(own.rows(), columns);
    }

    @Override
    public Vector read(int column, int @Nullable [] rows, int count) throws IOException {
      int input = outputs.get(column).input;
      return evaluators
          .get(column)
          .evaluate(input < 0 ? Batch.of(count) : Batch.of(count, readInner(input, rows, count)));
    }
  }
}
