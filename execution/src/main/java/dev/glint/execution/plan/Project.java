package dev.glint.execution.plan;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.stage.Pipeline;
import dev.glint.execution.stream.ProjectOperator;
import dev.glint.sql.types.DataType;
import java.util.List;

/** Computes a column from each expression. */
public record Project(Plan input, List<Expression> outputs) implements UnaryPlan {
  @Override
  public List<DataType> types() {
    return Expression.types(outputs);
  }

  @Override
  public String describe(PlanNames names) {
    return "Project " + names.define(outputs);
  }

  @Override
  public PlanProperties properties() {
    return PlanProperties.evaluating(outputs);
  }

  @Override
  public Pipeline compile(PlanCompiler compiler, ScanHints hints) {
    // Random values depend on the partitions and rows that they meet, which must not vary with the
    // consumer.
    ScanHints below =
        outputs.stream().allMatch(Expression::deterministic)
            ? hints.through(outputs)
            : ScanHints.NONE;
    List<List<Expression>> projections = List.of(outputs);
    return compiler.pipe(
        compiler.input(input, below),
        (batches, context) -> new ProjectOperator(batches, projections, context.binder()));
  }
}
