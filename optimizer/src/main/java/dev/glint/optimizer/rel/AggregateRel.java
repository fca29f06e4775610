package dev.glint.optimizer.rel;

import static dev.glint.optimizer.rel.RelProperty.EMPTY_IF_INPUT_IS;
import static dev.glint.optimizer.rel.RelProperty.IGNORES_ORDER;
import static dev.glint.optimizer.rel.RelProperty.PASSES_FILTERS;
import static dev.glint.optimizer.rel.RelProperty.READS_ONLY_EXPRESSIONS;
import static dev.glint.optimizer.rel.RelProperty.REPEATABLE;
import static dev.glint.optimizer.rel.RelProperty.SUMMARIZES;

import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.expression.Expression;
import dev.glint.optimizer.scalar.Expressions;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One row for each value of the keys, or exactly one without keys: the keys, then the calls. */
public interface AggregateRel extends Rel {
  /** A Calcite aggregate, if that can say it. */
  static AggregateRel of(Rel input, List<Expression> keys, List<AggregateCall> calls) {
    return ColumnAggregate.canExpress(keys, calls)
        ? new ColumnAggregate(input, keys, calls)
        : new ExpressionAggregate(input, keys, calls);
  }

  List<Expression> keys();

  List<AggregateCall> calls();

  /** Whether the result may depend on the order of the input. */
  private boolean isOrderSensitive() {
    for (AggregateCall call : calls()) {
      if (call.function().orderSensitive()) {
        return true;
      }
    }
    return false;
  }

  @Override
  default List<Expression> expressions() {
    return Expressions.concat(keys(), calls());
  }

  @Override
  default AggregateRel with(List<Rel> inputs, UnaryOperator<Expression> rewrite) {
    return AggregateRel.of(
        inputs.get(0),
        Expressions.map(keys(), rewrite),
        Expressions.map(calls(), call -> (AggregateCall) rewrite.apply(call)));
  }

  @Override
  default Set<RelProperty> properties() {
    Set<RelProperty> properties = EnumSet.of(READS_ONLY_EXPRESSIONS, PASSES_FILTERS, SUMMARIZES);
    if (!keys().isEmpty()) {
      properties.add(EMPTY_IF_INPUT_IS);
    }
    if (!isOrderSensitive()) {
      properties.add(IGNORES_ORDER);
      properties.add(REPEATABLE);
    }
    return properties;
  }

  @Override
  default List<Expression> shownColumns() {
    return expressions();
  }

  @Override
  default @Nullable Expression columnSource(int column) {
    return column < keys().size() ? keys().get(column) : null;
  }

  @Override
  default boolean isUnique(BitSet columns) {
    return columns.nextClearBit(0) >= keys().size();
  }

  @Override
  default boolean hasExactlyOneRow() {
    return keys().isEmpty();
  }

  @Override
  default double estimateRows(Estimates estimates) {
    return estimates.groups(input(), keys());
  }

  @Override
  default <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  default String describe(UnaryOperator<Expression> named) {
    return "Aggregate";
  }
}
