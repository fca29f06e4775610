package dev.glint.execution.plan;

import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.stage.Pipeline;
import dev.glint.execution.stream.ProjectOperator;
import dev.glint.sql.types.DataType;
import java.util.List;

/**
 * Gives each row once for each projection, as grouping sets need. The projections agree in their
 * types.
 */
public record Expand(Plan input, List<List<Expression>> projections) implements UnaryPlan {
  @Override
  public List<DataType> types() {
    return Expression.types(projections.get(0));
  }

  @Override
  public String describe(PlanNames names) {
    List<String> shown = projections.stream().map(names::of).toList();
    // A column that is only ever passed on or NULL keeps its name.
    for (int i = 0; i < projections.get(0).size(); i++) {
      int column = i;
      names.define(
          List.of(
              projections.stream()
                  .map(row -> row.get(column))
                  .filter(ColumnRef.class::isInstance)
                  .findFirst()
                  .orElse(projections.get(0).get(column))));
    }
    return "Expand " + shown;
  }

  @Override
  public PlanProperties properties() {
    return PlanProperties.evaluating(projections.stream().flatMap(List::stream).toList());
  }

  @Override
  public Pipeline compile(PlanCompiler compiler, ScanHints hints) {
    List<List<Expression>> lists = projections;
    return compiler.pipe(
        compiler.input(input, hints.withoutFilters()),
        (batches, context) -> new ProjectOperator(batches, lists, context.binder()));
  }
}
