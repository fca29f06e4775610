package dev.glint.optimizer.rel;

import static dev.glint.optimizer.rel.RelProperty.EMPTY_IF_INPUT_IS;
import static dev.glint.optimizer.rel.RelProperty.NEVER_REPEATS_ROWS;
import static dev.glint.optimizer.rel.RelProperty.PASSES_COLUMNS;
import static dev.glint.optimizer.rel.RelProperty.READS_ONLY_EXPRESSIONS;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.window.Frame;
import dev.glint.logical.LogicalPlan.Window.Call;
import dev.glint.optimizer.scalar.Expressions;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The input's columns, then one for each call. */
public final class WindowRel extends EngineRel {
  private final List<Expression> partitionBy;
  private final List<SortKey> orderBy;
  private final List<Call> calls;

  public WindowRel(
      Rel input, List<Expression> partitionBy, List<SortKey> orderBy, List<Call> calls) {
    super(
        input,
        Expressions.concat(input.types(), Expressions.map(calls, call -> call.function().type())));
    this.partitionBy = partitionBy;
    this.orderBy = orderBy;
    this.calls = calls;
  }

  public List<Expression> partitionBy() {
    return partitionBy;
  }

  public List<SortKey> orderBy() {
    return orderBy;
  }

  public List<Call> calls() {
    return calls;
  }

  @Override
  public List<Expression> expressions() {
    List<Expression> all = Expressions.concat(partitionBy, SortKey.expressions(orderBy));
    for (Call call : calls) {
      all.add(call.function());
      for (Frame.Bound bound : List.of(call.frame().start(), call.frame().end())) {
        if (bound instanceof Frame.Value value) {
          all.add(value.limit());
          all.add(value.key());
        }
      }
    }
    return all;
  }

  @Override
  public WindowRel with(List<Rel> inputs, UnaryOperator<Expression> rewrite) {
    return new WindowRel(
        inputs.get(0),
        Expressions.map(partitionBy, rewrite),
        Expressions.mapKeys(orderBy, rewrite),
        Expressions.map(calls, call -> call.map(rewrite)));
  }

  @Override
  List<Object> terms() {
    return List.of(partitionBy, orderBy, calls);
  }

  @Override
  public Set<RelProperty> properties() {
    return EnumSet.of(
        PASSES_COLUMNS, READS_ONLY_EXPRESSIONS, NEVER_REPEATS_ROWS, EMPTY_IF_INPUT_IS);
  }

  @Override
  public List<Expression> shownColumns() {
    return Expressions.map(calls, Call::function);
  }

  /** A condition on partition keys drops whole partitions. */
  @Override
  public @Nullable Expression filterSource(int column) {
    return partitionBy.contains(column(column)) ? column(column) : null;
  }

  @Override
  public double estimateRows(Estimates estimates) {
    return estimates.rows(input());
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public String describe(UnaryOperator<Expression> named) {
    return "Window by "
        + Expressions.map(partitionBy, named)
        + " ordered by "
        + Expressions.mapKeys(orderBy, named);
  }
}
