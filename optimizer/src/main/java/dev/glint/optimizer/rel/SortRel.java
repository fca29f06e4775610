package dev.glint.optimizer.rel;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.SortKey;
import dev.glint.optimizer.scalar.Expressions;
import java.util.List;
import java.util.function.UnaryOperator;

/** Orders all rows when it is global, and else those of each partition. */
public final class SortRel extends EngineRel {
  private final List<SortKey> keys;
  private final boolean global;

  public SortRel(Rel input, List<SortKey> keys, boolean global) {
    super(input, input.types());
    this.keys = keys;
    this.global = global;
  }

  public List<SortKey> keys() {
    return keys;
  }

  public boolean isGlobal() {
    return global;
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
    return new SortRel(inputs.get(0), Expressions.mapKeys(keys, rewrite), global);
  }

  @Override
  List<Object> terms() {
    return List.of(keys, global);
  }

  @Override
  public String describe(UnaryOperator<Expression> named) {
    return (global ? "Sort " : "Sort within partitions ") + Expressions.mapKeys(keys, named);
  }
}
