package dev.glint.optimizer.rel;

import static dev.glint.optimizer.rel.RelProperty.ALIGNS_INPUTS;
import static dev.glint.optimizer.rel.RelProperty.KEEPS_ORDER;
import static dev.glint.optimizer.rel.RelProperty.REPEATABLE;

import dev.glint.execution.expression.Expression;
import dev.glint.optimizer.rex.CalciteTypes;
import dev.glint.sql.types.DataType;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rel.type.RelDataType;

/** The rows of all inputs. */
public final class UnionRel extends Union implements Rel {
  private final List<DataType> types;

  UnionRel(List<? extends RelNode> inputs) {
    super(
        inputs.get(0).getCluster(),
        inputs.get(0).getTraitSet(),
        List.<RelNode>copyOf(inputs),
        true);
    this.types = input().types();
  }

  @Override
  public List<DataType> types() {
    return types;
  }

  @Override
  protected RelDataType deriveRowType() {
    return CalciteTypes.row(types);
  }

  @Override
  public Rel with(List<Rel> inputs, UnaryOperator<Expression> rewrite) {
    return Rels.union(inputs);
  }

  @Override
  public SetOp copy(RelTraitSet traits, List<RelNode> inputs, boolean all) {
    return new UnionRel(inputs);
  }

  @Override
  public List<Expression> expressions() {
    return List.of();
  }

  @Override
  public Set<RelProperty> properties() {
    return EnumSet.of(ALIGNS_INPUTS, KEEPS_ORDER, REPEATABLE);
  }

  @Override
  public double estimateRows(Estimates estimates) {
    double sum = 0;
    for (Rel input : inputs()) {
      sum += estimates.rows(input);
    }
    return sum;
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public String describe(UnaryOperator<Expression> named) {
    return "Union";
  }
}
