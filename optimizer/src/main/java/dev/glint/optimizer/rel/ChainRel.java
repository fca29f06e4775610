package dev.glint.optimizer.rel;

import static dev.glint.optimizer.rel.RelProperty.EMPTY_IF_INPUT_IS;
import static dev.glint.optimizer.rel.RelProperty.NEVER_REPEATS_ROWS;
import static dev.glint.optimizer.rel.RelProperty.PASSES_COLUMNS;
import static dev.glint.optimizer.rel.RelProperty.PASSES_FILTERS;
import static dev.glint.optimizer.rel.RelProperty.READS_ONLY_EXPRESSIONS;
import static dev.glint.optimizer.rel.RelProperty.REPEATABLE;
import static dev.glint.optimizer.rel.RelProperty.ROW_BY_ROW;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Leaf;
import dev.glint.execution.stream.FilterStep;
import dev.glint.optimizer.scalar.Expressions;
import dev.glint.sql.types.DataType;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * The input's columns, then one for each step; a step may read earlier ones. It stands for a stack
 * of projections so tall that listing every column in each of them would take quadratic time. A
 * {@link FilterStep} stands for a filter among them.
 */
public final class ChainRel extends EngineRel {
  private final List<Expression> steps;

  /** The value of an earlier step. */
  public record Step(int index, DataType type, boolean nullable) implements Leaf {
    @Override
    public String toString() {
      return "step" + (index + 1);
    }
  }

  ChainRel(Rel input, List<Expression> steps) {
    super(input, Expressions.concat(input.types(), Expression.types(steps)));
    this.steps = steps;
  }

  /** A column of the output, as a step would read it. */
  public Expression value(int column) {
    int step = column - input().width();
    return step < 0 ? column(column) : new Step(step, types().get(column), true);
  }

  /** The steps, reading earlier ones as columns of this node's output. */
  public List<Expression> stepsOverOutput() {
    int width = input().width();
    return Expressions.map(steps, value -> Chains.asColumns(value, width));
  }

  @Override
  public List<Expression> expressions() {
    return steps;
  }

  @Override
  public Rel with(List<Rel> inputs, UnaryOperator<Expression> rewrite) {
    return new ChainRel(inputs.get(0), Expressions.map(steps, rewrite));
  }

  @Override
  List<Object> terms() {
    return List.of(steps);
  }

  @Override
  public Set<RelProperty> properties() {
    Set<RelProperty> properties =
        EnumSet.of(
            PASSES_COLUMNS,
            READS_ONLY_EXPRESSIONS,
            NEVER_REPEATS_ROWS,
            ROW_BY_ROW,
            EMPTY_IF_INPUT_IS,
            REPEATABLE);
    // A condition that can fail must not overtake one that guards it.
    if (steps.stream().noneMatch(FilterStep.class::isInstance)) {
      properties.add(PASSES_FILTERS);
    }
    return properties;
  }

  @Override
  public double estimateRows(Estimates estimates) {
    return estimates.rows(input());
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public String describe(UnaryOperator<Expression> named) {
    return "Compute " + steps.size() + " columns in turn";
  }
}
