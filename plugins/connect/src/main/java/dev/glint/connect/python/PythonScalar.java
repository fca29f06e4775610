package dev.glint.connect.python;

import dev.glint.execution.external.ExternalFunction;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.BatchStream;
import dev.glint.session.run.Schemas;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.Metadata;
import dev.glint.sql.types.StructField;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Python function that gives one value for each row. An aggregate is one of a list of its rows,
 * and a lateral table function gives a list of rows.
 *
 * @param keywords those of its last arguments
 */
record PythonScalar(PythonRuntime runtime, PythonCode code, DataType type, List<String> keywords)
    implements ExternalFunction {
  @Override
  public String name() {
    return code.name();
  }

  @Override
  public boolean deterministic() {
    return code.deterministic();
  }

  @Override
  public boolean runsWith(ExternalFunction other) {
    return other instanceof PythonScalar that
        && runtime.equals(that.runtime)
        && handler().equals(PythonJob.COMPUTE)
        && that.handler().equals(PythonJob.COMPUTE);
  }

  /** As in Spark, the inner result is then passed on as it is, and not converted to its type. */
  @Override
  public @Nullable ExternalFunction after(ExternalFunction inner) {
    if (!(inner instanceof PythonScalar first
        && runtime.equals(first.runtime)
        && code.kind() == first.code.kind()
        && keywords.isEmpty())) {
      return null;
    }
    return switch (code.kind().shape) {
      case ROW, BATCH, ITERATOR -> {
        var both =
            new PythonCode(
                name() + " of " + first.name(),
                code.kind(),
                first.code.followedBy(code.pickles()).pickles(),
                code.version(),
                deterministic() && first.deterministic());
        yield new PythonScalar(runtime, both, type, first.keywords);
      }
      case AGGREGATE, PARTITION, GROUP, COGROUP, TABLE -> null;
    };
  }

  @Override
  public ExternalFunction.Results open(
      List<Use> uses, BatchStream arguments, List<DataType> types, int batchSize, Arena arena) {
    List<PythonJob.Applied> functions = new ArrayList<>();
    List<StructField> results = new ArrayList<>();
    for (Use use : uses) {
      PythonScalar function = (PythonScalar) use.function();
      functions.add(new PythonJob.Applied(function.code, use.arguments(), function.keywords));
      results.add(new StructField(function.name(), function.type, true));
    }
    var job =
        new PythonJob(
            runtime,
            handler(),
            functions,
            PythonJob.numbered(types),
            Schemas.of(results),
            Metadata.empty());
    return new PythonExchange(job, arguments, batchSize, arena);
  }

  private String handler() {
    EvalType.Shape shape = code.kind().shape;
    return shape == EvalType.Shape.ITERATOR
        ? "scalars:iterate"
        : shape == EvalType.Shape.TABLE ? "tables:generate" : PythonJob.COMPUTE;
  }
}
