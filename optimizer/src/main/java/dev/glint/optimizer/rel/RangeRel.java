package dev.glint.optimizer.rel;

import static dev.glint.optimizer.rel.RelProperty.REPEATABLE;

import dev.glint.execution.expression.Expression;
import dev.glint.logical.LogicalPlan;
import dev.glint.sql.types.DataTypes;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.calcite.plan.RelOptCluster;

/** A progression of BIGINTs. */
public final class RangeRel extends LeafRel {
  private final LogicalPlan.Range range;

  public RangeRel(RelOptCluster cluster, LogicalPlan.Range range) {
    super(cluster, List.of(DataTypes.LongType));
    this.range = range;
  }

  public LogicalPlan.Range range() {
    return range;
  }

  @Override
  List<Object> terms() {
    return List.of(range.start(), range.end(), range.step(), range.partitions());
  }

  @Override
  public Set<RelProperty> properties() {
    return EnumSet.of(REPEATABLE);
  }

  @Override
  public boolean isUnique(BitSet columns) {
    return columns.get(0);
  }

  @Override
  public double estimateRows(Estimates estimates) {
    return ((double) range.end() - (double) range.start()) / (double) range.step();
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public String describe(UnaryOperator<Expression> named) {
    return "Range from " + range.start() + " to " + range.end() + " by " + range.step();
  }
}
