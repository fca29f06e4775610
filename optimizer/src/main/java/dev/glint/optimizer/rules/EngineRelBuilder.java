package dev.glint.optimizer.rules;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.Rels;
import dev.glint.optimizer.rex.CalciteTypes;
import dev.glint.optimizer.rex.ScalarCall;
import dev.glint.sql.types.NullType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptSchema;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.tools.RelBuilder;
import org.jspecify.annotations.Nullable;

/**
 * The builder with which Calcite's rules make the engine's nodes. Calcite's own would simplify by
 * its rules, and merge projections without asking whether that repeats a call of {@code rand()}.
 */
final class EngineRelBuilder extends RelBuilder {
  EngineRelBuilder(RelOptCluster cluster, @Nullable RelOptSchema schema) {
    super(null, cluster, schema);
  }

  @Override
  public RelBuilder empty() {
    return push(Rels.empty(pop()));
  }

  @Override
  public RelBuilder project(Iterable<? extends RexNode> nodes) {
    List<Expression> columns = new ArrayList<>();
    nodes.forEach(node -> columns.add(ScalarCall.fromRex(node)));
    return push(Rels.project(pop(), columns));
  }

  /** Rules convert only to give a NULL its type. */
  @Override
  public RelBuilder convert(RelDataType row, boolean rename) {
    Rel input = pop();
    List<Expression> columns = input.columns();
    for (RelDataTypeField field : row.getFieldList()) {
      if (input.types().get(field.getIndex()) instanceof NullType) {
        columns.set(field.getIndex(), Literal.ofNull(CalciteTypes.toSpark(field.getType())));
      }
    }
    return push(Rels.project(input, columns));
  }

  @Override
  public RelBuilder union(boolean all, int count) {
    List<Rel> inputs = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      inputs.add(pop());
    }
    Collections.reverse(inputs);
    return push(all ? Rels.union(inputs) : Rels.distinct(Rels.union(inputs)));
  }

  private Rel pop() {
    return (Rel) build().stripped();
  }
}
