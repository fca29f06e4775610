package dev.glint.optimizer.rel;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.window.Frame;
import dev.glint.logical.LogicalPlan.Window.Call;
import dev.glint.optimizer.scalar.Expressions;
import java.util.List;
import java.util.function.UnaryOperator;

/** The input's columns, then one for each call. */
public final class WindowRel extends EngineRel {
  private final List<Expression> partitionBy;
  private final List<SortKey> orderBy;
  private final List<Call> calls;

  public WindowRel(
      Rel input, List<Expression> partitionBy, List<SortKey> orderBy, List<Call> calls) {
    super(
        input,
        Expressions.concat(input.types(), Expressions.map(calls, call -> call.function().type())));
    this.partitionBy = partitionBy;
    this.orderBy = orderBy;
    this.calls = calls;
  }

  public List<Expression> partitionBy() {
    return partitionBy;
  }

  public List<SortKey> orderBy() {
    return orderBy;
  }

  public List<Call> calls() {
    return calls;
  }

  @Override
  public List<Expression> expressions() {
    List<Expression> all = Expressions.concat(partitionBy, SortKey.expressions(orderBy));
    for (Call call : calls) {
      all.add(call.function());
      for (Frame.Bound bound : List.of(call.frame().start(), call.frame().end())) {
        if (bound instanceof Frame.Value value) {
          all.add(value.limit());
          all.add(value.key());
        }
      }
    }
    return all;
  }

  @Override
  public boolean passesInput() {
    return true;
  }

  @Override
  public WindowRel with(List<Rel> inputs, UnaryOperator<Expression> rewrite) {
    return new WindowRel(
        inputs.get(0),
        Expressions.map(partitionBy, rewrite),
        Expressions.mapKeys(orderBy, rewrite),
        Expressions.map(calls, call -> call.map(rewrite)));
  }

  @Override
  List<Object> terms() {
    return List.of(partitionBy, orderBy, calls);
  }

  @Override
  public String describe(UnaryOperator<Expression> named) {
    return "Window by "
        + Expressions.map(partitionBy, named)
        + " ordered by "
        + Expressions.mapKeys(orderBy, named);
  }
}
