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
public final class AggregateRel extends EngineRel {
  private final List<Expression> keys;
  private final List<AggregateCall> calls;

  public AggregateRel(Rel input, List<Expression> keys, List<AggregateCall> calls) {
    super(input, Expression.types(Expressions.<Expression>concat(keys, calls)));
    this.keys = keys;
    this.calls = calls;
  }

  public List<Expression> keys() {
    return keys;
  }

  public List<AggregateCall> calls() {
    return calls;
  }

  /** Whether the result may depend on the order of the input. */
  private boolean isOrderSensitive() {
    for (AggregateCall call : calls) {
      if (call.function().orderSensitive()) {
        return true;
      }
    }
    return false;
  }

  @Override
  public List<Expression> expressions() {
    return Expressions.concat(keys, calls);
  }

  @Override
  public AggregateRel with(List<Rel> inputs, UnaryOperator<Expression> rewrite) {
    return new AggregateRel(
        inputs.get(0),
        Expressions.map(keys, rewrite),
        Expressions.map(calls, call -> (AggregateCall) rewrite.apply(call)));
  }

  @Override
  List<Object> terms() {
    return List.of(keys, calls);
  }

  @Override
  public Set<RelProperty> properties() {
    Set<RelProperty> properties = EnumSet.of(READS_ONLY_EXPRESSIONS, PASSES_FILTERS, SUMMARIZES);
    if (!keys.isEmpty()) {
      properties.add(EMPTY_IF_INPUT_IS);
    }
    if (!isOrderSensitive()) {
      properties.add(IGNORES_ORDER);
      properties.add(REPEATABLE);
    }
    return properties;
  }

  @Override
  public List<Expression> shownColumns() {
    return expressions();
  }

  @Override
  public @Nullable Expression columnSource(int column) {
    return column < keys.size() ? keys.get(column) : null;
  }

  @Override
  public boolean isUnique(BitSet columns) {
    return columns.nextClearBit(0) >= keys.size();
  }

  @Override
  public boolean hasExactlyOneRow() {
    return keys.isEmpty();
  }

  @Override
  public double estimateRows(Estimates estimates) {
    return estimates.groups(input(), keys);
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public String describe(UnaryOperator<Expression> named) {
    return "Aggregate";
  }
}
