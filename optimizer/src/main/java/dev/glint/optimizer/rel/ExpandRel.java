package dev.glint.optimizer.rel;

import static dev.glint.optimizer.rel.RelProperty.EMPTY_IF_INPUT_IS;
import static dev.glint.optimizer.rel.RelProperty.READS_ONLY_EXPRESSIONS;
import static dev.glint.optimizer.rel.RelProperty.REPEATABLE;
import static dev.glint.optimizer.rel.RelProperty.ROW_BY_ROW;

import dev.glint.execution.expression.Expression;
import dev.glint.optimizer.scalar.Expressions;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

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
  public Set<RelProperty> properties() {
    return EnumSet.of(READS_ONLY_EXPRESSIONS, ROW_BY_ROW, EMPTY_IF_INPUT_IS, REPEATABLE);
  }

  @Override
  public List<Expression> shownColumns() {
    return projections.get(0);
  }

  @Override
  public @Nullable Expression filterSource(int column) {
    return valuesOf(column).size() == 1 ? projections.get(0).get(column) : null;
  }

  @Override
  public double estimateRows(Estimates estimates) {
    return estimates.rows(input()) * projections.size();
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public String describe(UnaryOperator<Expression> named) {
    return "Expand " + projections.size() + " ways";
  }
}
