package dev.glint.execution.plan;

import dev.glint.execution.expression.Explode;
import dev.glint.execution.stage.Pipeline;
import dev.glint.execution.stream.GenerateOperator;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructField;
import java.util.ArrayList;
import java.util.List;

/** Gives each row once for each element of a collection, followed by the generator's columns. */
public record Generate(Plan input, Explode generator) implements UnaryPlan {
  @Override
  public List<DataType> types() {
    List<DataType> types = new ArrayList<>(input.types());
    for (StructField field : generator.type().fields()) {
      types.add(field.dataType());
    }
    return types;
  }

  @Override
  public String describe(PlanNames names) {
    names.pass(0, input.types().size());
    return "Generate " + names.of(generator);
  }

  @Override
  public PlanProperties properties() {
    return PlanProperties.evaluating(List.of(generator));
  }

  @Override
  public Pipeline compile(PlanCompiler compiler, ScanHints hints) {
    int width = input.types().size();
    Explode explode = generator;
    return compiler.pipe(
        compiler.input(input, hints.through(column -> column < width ? column : -1)),
        (batches, context) -> new GenerateOperator(batches, explode, context));
  }
}
