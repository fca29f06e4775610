package dev.glint.optimizer.rel;

import dev.glint.execution.expression.Expression;
import dev.glint.sql.types.DataType;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.calcite.plan.RelOptCluster;

/** The rows of the last round of the enclosing {@link RecursionRel}. */
public final class WorkTableRel extends LeafRel {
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
  public String describe(UnaryOperator<Expression> named) {
    return "WorkTable";
  }
}
