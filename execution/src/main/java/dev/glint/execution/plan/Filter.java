package dev.glint.execution.plan;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.stage.Pipeline;
import dev.glint.execution.stream.FilterOperator;
import java.util.List;

/** Keeps the rows for which {@code condition} is true. */
public record Filter(Plan input, Expression condition) implements UnaryPlan {
  @Override
  public String describe(PlanNames names) {
    return "Filter " + names.of(condition);
  }

  @Override
  public PlanProperties properties() {
    return PlanProperties.evaluating(List.of(condition));
  }

  @Override
  public Pipeline compile(PlanCompiler compiler, ScanHints hints) {
    Expression test = condition;
    return compiler.pipe(
        compiler.input(
            input,
            test.isPure() ? hints : test.deterministic() ? hints.withoutFilters() : ScanHints.NONE),
        (batches, context) ->
            new FilterOperator(batches, context.binder().selector(test), context.arena()));
  }
}
