package dev.glint.optimizer.rel;

import dev.glint.execution.expression.Expression;
import dev.glint.optimizer.scalar.Expressions;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** For each input row, one row for each projection. */
public final class ExpandRel extends EngineRel {
  private final List<List<Expression>> projections;

  public ExpandRel(Rel input, List<List<Expression>> projections) {
    super(input, Expression.types(projections.get(0)));
    this.projections = projections;
  }

  public List<List<Expression>> projections() {
    return projections;
  }

  /** The different expressions that a column has. */
  public Set<Expression> valuesOf(int column) {
    return new LinkedHashSet<>(Expressions.map(projections, projection -> projection.get(column)));
  }

  @Override
  public List<Expression> expressions() {
    List<Expression> all = new ArrayList<>();
    projections.forEach(all::addAll);
    return all;
  }

  @Override
  public Rel with(List<Rel> inputs, UnaryOperator<Expression> rewrite) {
    return new ExpandRel(
        inputs.get(0), Expressions.map(projections, row -> Expressions.map(row, rewrite)));
  }

  @Override
  List<Object> terms() {
    return List.of(projections);
  }

  @Override
  public String describe(UnaryOperator<Expression> named) {
    return "Expand " + projections.size() + " ways";
  }
}
