package dev.glint.optimizer.rel;

import dev.glint.execution.expression.Explode;
import dev.glint.execution.expression.Expression;
import dev.glint.optimizer.scalar.Expressions;
import dev.glint.sql.types.StructField;
import java.util.List;
import java.util.function.UnaryOperator;

/** The input's columns, then the generator's. */
public final class GenerateRel extends EngineRel {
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
  public boolean passesInput() {
    return true;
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
  public String describe(UnaryOperator<Expression> named) {
    return "Generate " + named.apply(generator);
  }
}
