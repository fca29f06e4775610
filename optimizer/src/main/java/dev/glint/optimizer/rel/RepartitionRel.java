package dev.glint.optimizer.rel;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.SortKey;
import dev.glint.logical.LogicalPlan.Repartition.Method;
import dev.glint.optimizer.scalar.Expressions;
import java.util.List;
import java.util.function.UnaryOperator;

/** The same rows in other partitions. */
public final class RepartitionRel extends EngineRel {
  private final Method method;
  private final int partitions;
  private final List<SortKey> keys;

  public RepartitionRel(Rel input, Method method, int partitions, List<SortKey> keys) {
    super(input, input.types());
    this.method = method;
    this.partitions = partitions;
    this.keys = keys;
  }

  public Method method() {
    return method;
  }

  public int partitions() {
    return partitions;
  }

  public List<SortKey> keys() {
    return keys;
  }

  @Override
  public List<Expression> expressions() {
    return SortKey.expressions(keys);
  }

  @Override
  public boolean passesInput() {
    return true;
  }

  @Override
  public Rel with(List<Rel> inputs, UnaryOperator<Expression> rewrite) {
    return new RepartitionRel(
        inputs.get(0), method, partitions, Expressions.mapKeys(keys, rewrite));
  }

  @Override
  List<Object> terms() {
    return List.of(method, partitions, keys);
  }

  @Override
  public String describe(UnaryOperator<Expression> named) {
    return "Repartition "
        + method
        + (partitions == 0 ? "" : " into " + partitions)
        + (keys.isEmpty() ? "" : " by " + Expressions.mapKeys(keys, named));
  }
}
