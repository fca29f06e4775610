package dev.glint.optimizer.rel;

import static dev.glint.optimizer.rel.RelProperty.EMPTY_IF_INPUT_IS;
import static dev.glint.optimizer.rel.RelProperty.IGNORES_ORDER;
import static dev.glint.optimizer.rel.RelProperty.NEVER_REPEATS_ROWS;
import static dev.glint.optimizer.rel.RelProperty.PASSES_COLUMNS;
import static dev.glint.optimizer.rel.RelProperty.PASSES_FILTERS;
import static dev.glint.optimizer.rel.RelProperty.READS_ONLY_EXPRESSIONS;
import static dev.glint.optimizer.rel.RelProperty.REPEATABLE;
import static dev.glint.optimizer.rel.RelProperty.ROW_BY_ROW;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.SortKey;
import dev.glint.optimizer.scalar.Expressions;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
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
  public Rel with(List<Rel> inputs, UnaryOperator<Expression> rewrite) {
    return new SortRel(inputs.get(0), Expressions.mapKeys(keys, rewrite), global);
  }

  @Override
  List<Object> terms() {
    return List.of(keys, global);
  }

  @Override
  public Set<RelProperty> properties() {
    Set<RelProperty> properties =
        EnumSet.of(
            PASSES_COLUMNS,
            READS_ONLY_EXPRESSIONS,
            PASSES_FILTERS,
            NEVER_REPEATS_ROWS,
            ROW_BY_ROW,
            EMPTY_IF_INPUT_IS,
            REPEATABLE);
    if (global) {
      properties.add(IGNORES_ORDER);
    }
    return properties;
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
    return (global ? "Sort " : "Sort within partitions ") + Expressions.mapKeys(keys, named);
  }
}
