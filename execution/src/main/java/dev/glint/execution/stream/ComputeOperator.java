package dev.glint.execution.stream;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.expression.PiecewiseProjection;
import dev.glint.execution.expression.Selector;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.ConstantVector;
import dev.glint.execution.vector.Gatherer;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataTypes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Adds columns to each batch one after another, so that each can read those before it. A {@link
 * FilterStep} among them drops rows.
 */
public final class ComputeOperator implements BatchStream {
  private final BatchStream input;
  private final PiecewiseProjection projection;

  public ComputeOperator(
      BatchStream input, int inputWidth, List<Expression> steps, ExpressionBinder binder) {
    this.input = input;
    this.projection =
        new PiecewiseProjection(
            steps, binder, inner -> new ComputedBatch(inputWidth, steps, inner));
  }

  @Override
  public @Nullable Batch next() {
    Batch batch = projection.next(input);
    while (batch != null && batch.size() == 0) {
      batch = projection.next(input);
    }
    return batch;
  }

  /**
   * The rows that are left after some filters, and the columns from before the last of them that
   * have been read since.
   */
  private static final class Survivors {
    final Map<Integer, GatheredColumn> columns = new HashMap<>();

    /** Positions in the input batch, ascending. */
    int[] rows = {};

    int count;
  }

  private static final class GatheredColumn {
    final Gatherer gatherer;
    int[] positions = {};
    @Nullable Vector vector;

    GatheredColumn(Arena arena) {
      gatherer = new Gatherer(arena);
    }
  }

  /**
   * A column is gathered only where it is read, straight from where it was computed, so the work is
   * linear in the steps.
   */
  private static final class ComputedBatch implements Batch, UnaryOperator<Batch> {
    private final int inputWidth;
    private final Arena arena;
    private final @Nullable Evaluator[] values;
    private final @Nullable Selector[] filters;
    private final Vector[] computed;
    private final Survivors all = new Survivors();

    /** The rows after each step. */
    private final Survivors[] after;

    private Survivors left = all;
    private Batch current = Batch.of(0);

    ComputedBatch(int inputWidth, List<Expression> steps, ExpressionBinder binder) {
      this.inputWidth = inputWidth;
      this.arena = binder.arena();
      this.values = new Evaluator[steps.size()];
      this.filters = new Selector[steps.size()];
      this.computed = new Vector[steps.size()];
      this.after = new Survivors[steps.size()];
      for (int step = 0; step < steps.size(); step++) {
        if (steps.get(step) instanceof FilterStep filter) {
          filters[step] = binder.selector(filter.condition());
          computed[step] = new ConstantVector(DataTypes.BooleanType, true, arena);
          after[step] = new Survivors();
        } else {
          values[step] = binder.evaluator(steps.get(step));
          after[step] = step == 0 ? all : after[step - 1];
        }
      }
    }

    @Override
    public Batch apply(Batch batch) {
      current = batch;
      all.count = batch.size();
      all.rows = Rows.sequence(all.rows, 0, all.count);
      left = all;
      for (int step = 0; step < computed.length && left.count > 0; step++) {
        Selector filter = filters[step];
        if (filter == null) {
          computed[step] = requireNonNull(values[step]).evaluate(this);
        } else {
          narrow(filter, after[step]);
          ((ConstantVector) computed[step]).resize(left.count);
        }
      }
      return this;
    }

    private void narrow(Selector filter, Survivors kept) {
      kept.rows = Rows.ensure(kept.rows, left.count);
      kept.count = filter.select(this, kept.rows);
      for (int i = 0; i < kept.count; i++) {
        kept.rows[i] = left.rows[kept.rows[i]];
      }
      kept.columns.values().forEach(column -> column.vector = null);
      left = kept;
    }

    @Override
    public int size() {
      return left.count;
    }

    @Override
    public int width() {
      return inputWidth + computed.length;
    }

    @Override
    public Vector column(int index) {
      Vector whole = index < inputWidth ? current.column(index) : computed[index - inputWidth];
      Survivors source = index < inputWidth ? all : after[index - inputWidth];
      if (source.count == left.count) {
        return whole;
      }
      GatheredColumn column =
          left.columns.computeIfAbsent(index, unused -> new GatheredColumn(arena));
      if (column.vector == null) {
        column.positions = Rows.ensure(column.positions, left.count);
        for (int position = 0, found = 0; found < left.count; position++) {
          column.positions[found] = position;
          found += source.rows[position] == left.rows[found] ? 1 : 0;
        }
        column.vector = column.gatherer.gather(whole, column.positions, left.count);
      }
      return column.vector;
    }
  }
}
