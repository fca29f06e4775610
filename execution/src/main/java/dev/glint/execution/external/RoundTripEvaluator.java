package dev.glint.execution.external;

import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchSplitter;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.stream.IntStream;

/** Runs an external function anew for each batch, and waits for its results. */
final class RoundTripEvaluator implements Evaluator {
  private final ExternalFunction function;
  private final List<DataType> types;
  private final Evaluator[] inputs;
  private final Arena arena;
  private final FlatVector out;

  RoundTripEvaluator(
      ExternalFunction function, List<Expression> arguments, ExpressionBinder binder) {
    this.function = function;
    this.types = Expression.types(arguments);
    this.inputs = binder.evaluators(arguments);
    this.arena = binder.arena();
    this.out = FlatVector.of(function.type(), arena);
  }

  @Override
  public Vector evaluate(Batch batch) {
    Vector[] arguments = Evaluator.evaluateAll(inputs, batch, new Vector[inputs.length]);
    out.reset();
    append(function, Batch.of(batch.size(), arguments), types, arena, out);
    return out;
  }

  /** Appends a function's result for each row of its arguments. */
  static void append(
      ExternalFunction function,
      Batch arguments,
      List<DataType> types,
      Arena arena,
      FlatVector out) {
    Queue<Batch> input = new ArrayDeque<>(List.of(arguments));
    var use = new ExternalFunction.Use(function, IntStream.range(0, types.size()).boxed().toList());
    try (Arena scratch = arena.child();
        ExternalFunction.Results results =
            function.open(
                List.of(use),
                new BatchSplitter(input::poll, scratch),
                types,
                arguments.size(),
                scratch)) {
      for (Batch part = results.next(); part != null; part = results.next()) {
        out.appendAll(part.column(0));
      }
    }
  }
}
