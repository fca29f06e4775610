package dev.glint.optimizer.rel;

import static dev.glint.optimizer.rel.RelProperty.NEVER_REPEATS_ROWS;
import static dev.glint.optimizer.rel.RelProperty.PASSES_COLUMNS;
import static dev.glint.optimizer.rel.RelProperty.PASSES_FILTERS;
import static dev.glint.optimizer.rel.RelProperty.READS_ONLY_EXPRESSIONS;
import static dev.glint.optimizer.rel.RelProperty.REPEATABLE;
import static dev.glint.optimizer.rel.RelProperty.ROW_BY_ROW;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.SortKey;
import dev.glint.logical.LogicalPlan.Repartition.Method;
import dev.glint.optimizer.scalar.Expressions;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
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
  public Rel with(List<Rel> inputs, UnaryOperator<Expression> rewrite) {
    return new RepartitionRel(
        inputs.get(0), method, partitions, Expressions.mapKeys(keys, rewrite));
  }

  @Override
  List<Object> terms() {
    return List.of(method, partitions, keys);
  }

  /** It stays over an empty input, since the number of partitions shows. */
  @Override
  public Set<RelProperty> properties() {
    return EnumSet.of(
        PASSES_COLUMNS,
        READS_ONLY_EXPRESSIONS,
        PASSES_FILTERS,
        NEVER_REPEATS_ROWS,
        ROW_BY_ROW,
        REPEATABLE);
  }

  @Override
  public double estimateRows(Estimates estimates) {
    return estimates.rows(input());
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public String describe(UnaryOperator<Expression> named) {
    return "Repartition "
        + method
        + (partitions == 0 ? "" : " into " + partitions)
        + (keys.isEmpty() ? "" : " by " + Expressions.mapKeys(keys, named));
  }
}
