package dev.glint.optimizer.rel;

import com.google.common.collect.ImmutableList;
import dev.glint.execution.expression.Expression;
import dev.glint.optimizer.rex.CalciteTypes;
import dev.glint.sql.types.DataType;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.core.Values;

/**
 * No rows. Other constant rows are a {@link ValuesRel}, since Calcite's literals lack many types.
 */
public final class EmptyRel extends Values implements Rel {
  private final List<DataType> types;

  EmptyRel(RelOptCluster cluster, List<DataType> types) {
    super(cluster, CalciteTypes.row(types), ImmutableList.of(), cluster.traitSet());
    this.types = types;
  }

  @Override
  public List<DataType> types() {
    return types;
  }

  @Override
  public List<Expression> expressions() {
    return List.of();
  }

  @Override
  public Rel with(List<Rel> inputs, UnaryOperator<Expression> rewrite) {
    return this;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return this;
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return writer.item("types", types);
  }

  @Override
  public Set<RelProperty> properties() {
    return EnumSet.of(RelProperty.REPEATABLE);
  }

  @Override
  public boolean isUnique(BitSet columns) {
    return true;
  }

  @Override
  public double estimateRows(Estimates estimates) {
    return 0;
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public String describe(UnaryOperator<Expression> named) {
    return "Values, 0 rows";
  }
}
