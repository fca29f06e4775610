package dev.glint.optimizer.rel;

import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.expression.Expression;
import dev.glint.optimizer.scalar.Expressions;
import java.util.List;
import java.util.function.UnaryOperator;

/** One row for each value of the keys, or exactly one without keys: the keys, then the calls. */
public final class AggregateRel extends EngineRel {
  private final List<Expression> keys;
  private final List<AggregateCall> calls;

  public AggregateRel(Rel input, List<Expression> keys, List<AggregateCall> calls) {
    super(input, Expression.types(Expressions.<Expression>concat(keys, calls)));
    this.keys = keys;
    this.calls = calls;
  }

  public List<Expression> keys() {
    return keys;
  }

  public List<AggregateCall> calls() {
    return calls;
  }

  /** Whether the result may depend on the order of the input. */
  public boolean isOrderSensitive() {
    for (AggregateCall call : calls) {
      if (call.function().orderSensitive()) {
        return true;
      }
    }
    return false;
  }

  @Override
  public List<Expression> expressions() {
    return Expressions.concat(keys, calls);
  }

  @Override
  public AggregateRel with(List<Rel> inputs, UnaryOperator<Expression> rewrite) {
    return new AggregateRel(
        inputs.get(0),
        Expressions.map(keys, rewrite),
        Expressions.map(calls, call -> (AggregateCall) rewrite.apply(call)));
  }

  @Override
  List<Object> terms() {
    return List.of(keys, calls);
  }

  @Override
  public String describe(UnaryOperator<Expression> named) {
    return "Aggregate";
  }
}
