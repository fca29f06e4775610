package dev.glint.optimizer.rel;

import static dev.glint.optimizer.rel.RelProperty.REPEATABLE;

import dev.glint.execution.expression.Expression;
import dev.glint.sql.types.DataType;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.calcite.plan.RelOptCluster;

/** The rows of the last round of the enclosing {@link RecursionRel}. */
public final class WorkTableRel extends LeafRel {
  private static final double EXPECTED_ROWS = 100;

  private final long recursion;

  public WorkTableRel(RelOptCluster cluster, long recursion, List<DataType> types) {
    super(cluster, types);
    this.recursion = recursion;
  }

  public long recursion() {
    return recursion;
  }

  @Override
  List<Object> terms() {
    return List.of(recursion);
  }

  @Override
  public Set<RelProperty> properties() {
    return EnumSet.of(REPEATABLE);
  }

  @Override
  public double estimateRows(Estimates estimates) {
    return EXPECTED_ROWS;
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public String describe(UnaryOperator<Expression> named) {
    return "WorkTable";
  }
}
