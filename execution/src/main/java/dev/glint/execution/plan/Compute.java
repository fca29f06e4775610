package dev.glint.execution.plan;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.stage.Pipeline;
import dev.glint.execution.stream.ComputeOperator;
import dev.glint.sql.types.DataType;
import java.util.ArrayList;
import java.util.List;

/**
 * The input's columns, then one for each step. A step may read the columns of earlier steps, or be
 * a {@link FilterStep}.
 */
public record Compute(Plan input, List<Expression> steps) implements UnaryPlan {
  @Override
  public List<DataType> types() {
    List<DataType> types = new ArrayList<>(input.types());
    types.addAll(Expression.types(steps));
    return types;
  }

  @Override
  public String describe(PlanNames names) {
    names.pass(0, input.types().size());
    return "Compute " + names.define(steps);
  }

  @Override
  public PlanProperties properties() {
    return PlanProperties.evaluating(steps);
  }

  @Override
  public Pipeline compile(PlanCompiler compiler, ScanHints hints) {
    int width = input.types().size();
    List<Expression> values = steps;
    ScanHints below =
        values.stream().allMatch(Expression::deterministic)
            ? hints.through(column -> column < width ? column : -1)
            : ScanHints.NONE;
    return compiler.pipe(
        compiler.input(input, below),
        (batches, context) -> new ComputeOperator(batches, width, values, context.binder()));
  }
}
