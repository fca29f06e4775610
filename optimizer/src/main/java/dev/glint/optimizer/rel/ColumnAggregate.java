package dev.glint.optimizer.rel;

import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.optimizer.rex.AggregateOperator;
import dev.glint.optimizer.rex.CalciteTypes;
import dev.glint.optimizer.scalar.ColumnReferences;
import dev.glint.optimizer.scalar.Expressions;
import dev.glint.sql.types.DataType;
import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** An aggregate of columns, with its keys in the input's order. Calcite's rules can rewrite it. */
public final class ColumnAggregate extends Aggregate implements AggregateRel {
  private final List<Expression> keys;
  private final List<AggregateCall> calls;
  private final List<DataType> types;

  ColumnAggregate(RelNode input, List<Expression> keys, List<AggregateCall> calls) {
    super(
        input.getCluster(),
        input.getTraitSet(),
        List.of(),
        input,
        ImmutableBitSet.fromBitSet(ColumnReferences.of(keys)),
        null,
        Expressions.map(calls, AggregateOperator::toCalcite));
    this.keys = keys;
    this.calls = calls;
    this.types = Expression.types(Expressions.<Expression>concat(keys, calls));
  }

  static boolean canExpress(List<Expression> keys, List<AggregateCall> calls) {
    int last = -1;
    for (Expression key : keys) {
      if (!(key instanceof ColumnRef column) || column.index() <= last) {
        return false;
      }
      last = column.index();
    }
    for (AggregateCall call : calls) {
      if (call.isFiltered()) {
        return false;
      }
      for (Expression argument : call.arguments()) {
        if (!(argument instanceof ColumnRef)) {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  public List<Expression> keys() {
    return keys;
  }

  @Override
  public List<AggregateCall> calls() {
    return calls;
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
  public Aggregate copy(
      RelTraitSet traits,
      RelNode input,
      ImmutableBitSet columns,
      @Nullable List<ImmutableBitSet> groupingSets,
      List<org.apache.calcite.rel.core.AggregateCall> newCalls) {
    Rel rows = (Rel) input.stripped();
    return new ColumnAggregate(
        input,
        Expressions.map(columns.asList(), rows::column),
        Expressions.map(newCalls, call -> AggregateOperator.fromCalcite(call, rows.types())));
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return writer.input("input", getInput()).item("keys", keys).item("calls", calls);
  }
}
