package dev.glint.optimizer.rel;

import dev.glint.execution.expression.Expression;
import dev.glint.logical.Operation;
import dev.glint.sql.types.DataType;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.calcite.plan.RelOptCluster;

/** An opaque step, which reads all columns of its inputs. */
public final class ExtensionRel extends EngineRel {
  private final Operation operation;

  public ExtensionRel(
      RelOptCluster cluster, Operation operation, List<Rel> inputs, List<DataType> types) {
    super(cluster, inputs, types);
    this.operation = operation;
  }

  public Operation operation() {
    return operation;
  }

  @Override
  public Rel with(List<Rel> inputs, UnaryOperator<Expression> rewrite) {
    return new ExtensionRel(getCluster(), operation, inputs, types());
  }

  @Override
  List<Object> terms() {
    return List.of(operation);
  }

  @Override
  public String describe(UnaryOperator<Expression> named) {
    return operation.describe();
  }
}
