package dev.glint.optimizer.rel;

import static dev.glint.optimizer.rel.RelProperty.EMPTY_IF_INPUT_IS;
import static dev.glint.optimizer.rel.RelProperty.KEEPS_ORDER;
import static dev.glint.optimizer.rel.RelProperty.NEVER_REPEATS_ROWS;
import static dev.glint.optimizer.rel.RelProperty.PASSES_COLUMNS;
import static dev.glint.optimizer.rel.RelProperty.READS_ONLY_EXPRESSIONS;
import static dev.glint.optimizer.rel.RelProperty.REPEATABLE;
import static dev.glint.optimizer.rel.RelProperty.ROW_BY_ROW;

import dev.glint.execution.expression.And;
import dev.glint.execution.expression.Expression;
import dev.glint.optimizer.rex.ScalarCall;
import dev.glint.optimizer.scalar.ColumnReferences;
import dev.glint.sql.types.DataType;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.Litmus;
import org.jspecify.annotations.Nullable;

/** The rows for which a condition is true. */
public final class FilterRel extends Filter implements Rel {
  private final List<DataType> types;

  FilterRel(RelNode input, RexNode condition) {
    super(input.getCluster(), input.getTraitSet(), input, condition);
    this.types = input().types();
  }

  public Expression condition() {
    return ScalarCall.fromRex(getCondition());
  }

  public List<Expression> conjuncts() {
    return And.conjuncts(condition());
  }

  @Override
  public List<DataType> types() {
    return types;
  }

  @Override
  public List<Expression> expressions() {
    return List.of(condition());
  }

  @Override
  public Rel with(List<Rel> inputs, UnaryOperator<Expression> rewrite) {
    return Rels.filter(inputs.get(0), rewrite.apply(condition()));
  }

  @Override
  public Filter copy(RelTraitSet traits, RelNode input, RexNode condition) {
    return new FilterRel(input, condition);
  }

  @Override
  public boolean isValid(Litmus litmus, @Nullable Context context) {
    return litmus.check(
        ColumnReferences.within(condition(), 0, input().width()),
        "no such column in {}",
        getCondition());
  }

  @Override
  public Set<RelProperty> properties() {
    return EnumSet.of(
        PASSES_COLUMNS,
        READS_ONLY_EXPRESSIONS,
        NEVER_REPEATS_ROWS,
        ROW_BY_ROW,
        KEEPS_ORDER,
        EMPTY_IF_INPUT_IS,
        REPEATABLE);
  }

  @Override
  public double estimateRows(Estimates estimates) {
    return estimates.rows(input()) * estimates.selectivity(input(), conjuncts());
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public String describe(UnaryOperator<Expression> named) {
    return "Filter " + named.apply(condition());
  }
}
