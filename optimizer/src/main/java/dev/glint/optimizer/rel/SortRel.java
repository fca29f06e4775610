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
import dev.glint.optimizer.scalar.Expressions;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;

/** Orders all rows when it is global, and else those of each partition. */
public final class SortRel extends OrderingRel {
  private final boolean global;

  SortRel(RelNode input, RelCollation collation, boolean global) {
    super(input, collation, null, null);
    this.global = global;
  }

  public boolean isGlobal() {
    return global;
  }

  @Override
  public Rel with(List<Rel> inputs, UnaryOperator<Expression> rewrite) {
    return Rels.sort(inputs.get(0), Expressions.mapKeys(keys(), rewrite), global);
  }

  @Override
  public Sort copy(
      RelTraitSet traits,
      RelNode input,
      RelCollation collation,
      @Nullable RexNode offset,
      @Nullable RexNode fetch) {
    return offset == null && fetch == null
        ? new SortRel(input, collation, global)
        : new LimitRel(input, collation, offset, fetch);
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer).item("global", global);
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
    return (global ? "Sort " : "Sort within partitions ") + Expressions.mapKeys(keys(), named);
  }
}
