package dev.glint.execution.plan;

import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.external.ExternalFunction;
import dev.glint.execution.external.ExternalProjection;
import dev.glint.execution.stage.Pipeline;
import dev.glint.sql.types.DataType;
import java.util.ArrayList;
import java.util.List;

/** The first {@code passed} columns of the input, then external functions of its other columns. */
public record ExternalCompute(Plan input, int passed, List<ExternalFunction.Use> uses)
    implements UnaryPlan {
  public static List<DataType> types(
      List<DataType> input, int passed, List<ExternalFunction.Use> uses) {
    List<DataType> types = new ArrayList<>(input.subList(0, passed));
    uses.forEach(use -> types.add(use.function().type()));
    return types;
  }

  @Override
  public List<DataType> types() {
    return types(input.types(), passed, uses);
  }

  @Override
  public String describe(PlanNames names) {
    names.pass(0, passed);
    return "ExternalCompute " + names.define(calls());
  }

  @Override
  public PlanProperties properties() {
    return PlanProperties.evaluating(calls());
  }

  private List<Call> calls() {
    List<Expression> arguments =
        ColumnRef.range(input.types(), passed, input.types().size() - passed);
    return uses.stream()
        .map(use -> use.function().call(use.arguments().stream().map(arguments::get).toList()))
        .toList();
  }

  @Override
  public Pipeline compile(PlanCompiler compiler, ScanHints hints) {
    List<DataType> types = List.copyOf(input.types());
    int kept = passed;
    List<ExternalFunction.Use> calls = uses;
    return compiler.pipe(
        compiler.input(input, hints.withoutFilters()),
        (batches, context) -> new ExternalProjection(batches, types, kept, calls, context));
  }
}
