package dev.glint.optimizer.rel;

import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.expression.Expression;
import dev.glint.optimizer.scalar.Expressions;
import java.util.List;

/** An aggregate that computes or reorders its keys, computes arguments, or filters a call. */
final class ExpressionAggregate extends EngineRel implements AggregateRel {
  private final List<Expression> keys;
  private final List<AggregateCall> calls;

  ExpressionAggregate(Rel input, List<Expression> keys, List<AggregateCall> calls) {
    super(input, Expression.types(Expressions.<Expression>concat(keys, calls)));
    this.keys = keys;
    this.calls = calls;
  }

  @Override
  public List<Expression> keys() {
    return keys;
  }

  @Override
  public List<AggregateCall> calls() {
    return calls;
  }

  @Override
  List<Object> terms() {
    return List.of(keys, calls);
  }
}
