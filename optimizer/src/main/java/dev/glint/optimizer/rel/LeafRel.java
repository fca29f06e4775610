package dev.glint.optimizer.rel;

import dev.glint.execution.expression.Expression;
import dev.glint.sql.types.DataType;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.calcite.plan.RelOptCluster;

/** A node without inputs. */
abstract class LeafRel extends EngineRel {
  LeafRel(RelOptCluster cluster, List<DataType> types) {
    super(cluster, List.of(), types);
  }

  @Override
  public final List<Expression> expressions() {
    return List.of();
  }

  @Override
  public final Rel with(List<Rel> inputs, UnaryOperator<Expression> rewrite) {
    return this;
  }
}
