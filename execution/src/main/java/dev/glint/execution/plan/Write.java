package dev.glint.execution.plan;

import dev.glint.execution.stage.Pipeline;
import dev.glint.sql.types.DataType;
import java.util.List;

/** Hands its input's rows to a sink, and gives none. */
public record Write(Plan input, RowSink sink) implements UnaryPlan {
  public static Write of(Plan rows, RowSink sink) {
    return new Write(sink.arrange(rows), sink);
  }

  @Override
  public List<DataType> types() {
    return List.of();
  }

  @Override
  public String describe(PlanNames names) {
    return "Write " + sink.describe();
  }

  @Override
  public PlanProperties properties() {
    return PlanProperties.NONE;
  }

  @Override
  public Pipeline compile(PlanCompiler compiler, ScanHints hints) {
    return compiler
        .stage(
            "drafts",
            compiler.input(input, sink.hints()),
            rows -> {
              sink.write(compiler.query(), rows, input.types());
              return sink;
            })
        .read(written -> compiler.steps().local(List.of(), types()));
  }
}
