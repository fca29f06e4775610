package dev.glint.optimizer.rel;

import dev.glint.optimizer.rex.CalciteTypes;
import dev.glint.optimizer.scalar.Expressions;
import dev.glint.sql.types.DataType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.type.RelDataType;

/** A node for which Calcite has no class, or none that takes expressions where it takes columns. */
public abstract class EngineRel extends AbstractRelNode implements Rel {
  private final List<DataType> types;
  private List<RelNode> inputs;

  EngineRel(RelOptCluster cluster, List<? extends RelNode> inputs, List<DataType> types) {
    super(cluster, cluster.traitSet());
    this.inputs = List.copyOf(inputs);
    this.types = types;
  }

  EngineRel(Rel input, List<DataType> types) {
    this(input.getCluster(), List.of(input), types);
  }

  /** All that tells this node from another of its class over the same inputs. */
  abstract List<Object> terms();

  @Override
  public final List<DataType> types() {
    return types;
  }

  @Override
  protected final RelDataType deriveRowType() {
    return CalciteTypes.row(types);
  }

  @Override
  public final List<RelNode> getInputs() {
    return inputs;
  }

  @Override
  public final void replaceInput(int index, RelNode input) {
    List<RelNode> replaced = new ArrayList<>(inputs);
    replaced.set(index, input);
    inputs = replaced;
    recomputeDigest();
  }

  @Override
  public final RelNode copy(RelTraitSet traits, List<RelNode> vertices) {
    Rel copy =
        with(
            Expressions.map(vertices, vertex -> (Rel) vertex.stripped()), UnaryOperator.identity());
    ((EngineRel) copy).inputs = List.copyOf(vertices);
    return copy;
  }

  @Override
  public final RelWriter explainTerms(RelWriter writer) {
    for (RelNode input : inputs) {
      writer.input("input", input);
    }
    return writer.item("terms", terms());
  }
}
