package dev.glint.optimizer.rex;

import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.aggregate.AggregateFunction;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Literal;
import dev.glint.optimizer.scalar.AggregateIdentities;
import dev.glint.optimizer.scalar.Expressions;
import dev.glint.sql.types.DataType;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlSplittableAggFunction;
import org.apache.calcite.util.Optionality;
import org.jspecify.annotations.Nullable;

/** An aggregate function of the engine, as Calcite sees it. */
public final class AggregateOperator extends SqlAggFunction {
  private final AggregateFunction function;

  private AggregateOperator(AggregateFunction function) {
    super(
        function.name(),
        null,
        SqlKind.OTHER_FUNCTION,
        binding -> CalciteTypes.of(function.type()),
        null,
        null,
        SqlFunctionCategory.SYSTEM,
        false,
        false,
        Optionality.FORBIDDEN);
    this.function = function;
  }

  /** The call must have no filter, and only columns as arguments. */
  public static org.apache.calcite.rel.core.AggregateCall toCalcite(AggregateCall call) {
    return org.apache.calcite.rel.core.AggregateCall.create(
        new AggregateOperator(call.function()),
        call.distinct(),
        false,
        false,
        List.of(),
        Expressions.map(call.arguments(), column -> ((ColumnRef) column).index()),
        -1,
        null,
        RelCollations.EMPTY,
        CalciteTypes.of(call.type()),
        null);
  }

  /** The call over an input with columns of these types. */
  public static AggregateCall fromCalcite(
      org.apache.calcite.rel.core.AggregateCall call, List<DataType> input) {
    return new AggregateCall(
        ((AggregateOperator) call.getAggregation()).function,
        Expressions.map(call.getArgList(), index -> new ColumnRef(index, input.get(index))),
        call.isDistinct(),
        Literal.TRUE);
  }

  @Override
  public <T> @Nullable T unwrap(Class<T> kind) {
    return kind.isAssignableFrom(SqlSplittableAggFunction.class)
        ? kind.cast(new Splitter())
        : super.unwrap(kind);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof AggregateOperator that && function.equals(that.function);
  }

  @Override
  public int hashCode() {
    return function.hashCode();
  }

  /**
   * Serves the rules that remove and merge aggregates, whose guards ask {@link
   * AggregateIdentities}.
   */
  private static final class Splitter extends SqlSplittableAggFunction.SelfSplitter {
    @Override
    public RexNode singleton(
        RexBuilder builder, RelDataType input, org.apache.calcite.rel.core.AggregateCall call) {
      List<DataType> types =
          Expressions.map(input.getFieldList(), field -> CalciteTypes.toSpark(field.getType()));
      return ScalarCall.toRex(
          Objects.requireNonNull(AggregateIdentities.ofOneRow(fromCalcite(call, types))));
    }

    @Override
    public org.apache.calcite.rel.core.AggregateCall merge(
        org.apache.calcite.rel.core.AggregateCall outer,
        org.apache.calcite.rel.core.AggregateCall inner) {
      return inner;
    }
  }
}
