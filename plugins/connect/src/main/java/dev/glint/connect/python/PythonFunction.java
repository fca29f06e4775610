package dev.glint.connect.python;

import dev.glint.analyzer.CharTypes;
import dev.glint.analyzer.DeclaredFunction;
import dev.glint.error.NameErrors;
import dev.glint.error.PythonErrors;
import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.expression.Expression;
import dev.glint.functions.declare.Argument;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** A scalar or aggregate Python function, declared as the built-in ones are. */
final class PythonFunction implements DeclaredFunction {
  private static final Set<EvalType.Shape> SHAPES =
      EnumSet.of(
          EvalType.Shape.ROW,
          EvalType.Shape.BATCH,
          EvalType.Shape.ITERATOR,
          EvalType.Shape.AGGREGATE);

  private final SessionWorkers workers;
  private final PythonCode code;
  private final DataType type;

  private PythonFunction(SessionWorkers workers, PythonCode code, DataType type) {
    this.workers = workers;
    this.code = code;
    this.type = CharTypes.erase(type);
  }

  static PythonFunction of(SessionWorkers workers, PythonCode code, DataType returnType) {
    if (!SHAPES.contains(code.kind().shape)) {
      throw PythonErrors.misplacedFunction(code.name(), "an expression");
    }
    return new PythonFunction(workers, code, returnType);
  }

  /** A table function, as a function of one row that gives an array of rows. */
  static PythonFunction givingRows(SessionWorkers workers, PythonCode code, StructType row) {
    // A lateral join needs its generator in one piece, and the analyzer takes a nondeterministic
    // one apart.
    var inPlace = new PythonCode(code.name(), code.kind(), code.pickles(), code.version(), true);
    return new PythonFunction(workers, inPlace, new ArrayType(row, false));
  }

  @Override
  public String name() {
    return code.name();
  }

  @Override
  public Declaration declaration() {
    return new PythonDeclaration().declarations().get(0);
  }

  private boolean isAggregate() {
    return code.kind().shape == EvalType.Shape.AGGREGATE;
  }

  private Expression resolve(Invocation call) {
    List<Expression> arguments = call.arguments();
    List<String> keywords =
        call.given().stream()
            .map(argument -> ((Argument.Value) argument).keyword())
            .filter(Objects::nonNull)
            .toList();
    if (!keywords.isEmpty() && code.kind().shape == EvalType.Shape.ITERATOR) {
      throw NameErrors.namedArgumentsNotTaken(name());
    }
    var function =
        new PythonScalar(PythonRuntime.of(workers, call.semantics()), code, type, keywords);
    if (!isAggregate()) {
      return function.call(arguments);
    }
    Expression row = call.invoke("struct", arguments.toArray(Expression[]::new));
    AggregateCall rows = (AggregateCall) call.invoke("collect_list", row);
    return function.call(List.of(call.aggregate(rows.function(), row)));
  }

  private final class PythonDeclaration extends Family {
    PythonDeclaration() {
      super("Python functions");
      String description = "A Python function.";
      (isAggregate() ? aggregate(name(), description) : scalar(name(), description))
          .withKeywords()
          .named((called, arguments) -> Declaration.callText(name(), arguments))
          .resolvedBy(0, Declaration.ANY, PythonFunction.this::resolve);
    }
  }
}
