package dev.glint.optimizer.rel;

import static dev.glint.optimizer.rel.RelProperty.EMPTY_IF_INPUT_IS;
import static dev.glint.optimizer.rel.RelProperty.PASSES_COLUMNS;
import static dev.glint.optimizer.rel.RelProperty.PASSES_FILTERS;
import static dev.glint.optimizer.rel.RelProperty.READS_ONLY_EXPRESSIONS;
import static dev.glint.optimizer.rel.RelProperty.REPEATABLE;
import static dev.glint.optimizer.rel.RelProperty.ROW_BY_ROW;

import dev.glint.execution.expression.Explode;
import dev.glint.execution.expression.Expression;
import dev.glint.optimizer.scalar.Expressions;
import dev.glint.sql.types.StructField;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** The input's columns, then the generator's. */
public final class GenerateRel extends EngineRel {
  private static final double EXPECTED_ELEMENTS_PER_ROW = 4;

  private final Explode generator;

  public GenerateRel(Rel input, Explode generator) {
    super(
        input,
        Expressions.concat(
            input.types(),
            Expressions.map(List.of(generator.type().fields()), StructField::dataType)));
    this.generator = generator;
  }

  public Explode generator() {
    return generator;
  }

  @Override
  public List<Expression> expressions() {
    return List.of(generator);
  }

  @Override
  public Rel with(List<Rel> inputs, UnaryOperator<Expression> rewrite) {
    return new GenerateRel(inputs.get(0), (Explode) rewrite.apply(generator));
  }

  @Override
  List<Object> terms() {
    return List.of(generator);
  }

  @Override
  public Set<RelProperty> properties() {
    return EnumSet.of(
        PASSES_COLUMNS,
        READS_ONLY_EXPRESSIONS,
        PASSES_FILTERS,
        ROW_BY_ROW,
        EMPTY_IF_INPUT_IS,
        REPEATABLE);
  }

  @Override
  public double estimateRows(Estimates estimates) {
    return estimates.rows(input()) * EXPECTED_ELEMENTS_PER_ROW;
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public String describe(UnaryOperator<Expression> named) {
    return "Generate " + named.apply(generator);
  }
}
