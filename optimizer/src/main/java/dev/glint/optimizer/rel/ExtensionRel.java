package dev.glint.optimizer.rel;

import static dev.glint.optimizer.rel.RelProperty.REPEATABLE;

import dev.glint.execution.expression.Expression;
import dev.glint.logical.Operation;
import dev.glint.optimizer.scalar.Expressions;
import dev.glint.sql.types.DataType;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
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
  public List<Expression> expressions() {
    return List.of();
  }

  /** As in Spark, a user's typed function is taken to be deterministic. */
  @Override
  public Set<RelProperty> properties() {
    return EnumSet.of(REPEATABLE);
  }

  @Override
  public double estimateRows(Estimates estimates) {
    return operation.estimateRows(Expressions.map(inputs(), estimates::rows));
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public String describe(UnaryOperator<Expression> named) {
    return operation.describe();
  }
}
