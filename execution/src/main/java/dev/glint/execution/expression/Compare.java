package dev.glint.execution.expression;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.type.Outcomes;
import dev.glint.execution.type.TypeOperators;
import dev.glint.execution.vector.Layout;
import dev.glint.execution.vector.VectorOrder;
import dev.glint.jit.OutOfLine;
import java.util.List;

/** A comparison, by their {@link TypeOperators}, of two values of one type. */
public record Compare(Operator operator, Expression left, Expression right)
    implements Condition, TransparentExpression {
  /** Each operator knows the {@link Outcomes} that satisfy it. */
  public enum Operator {
    EQUAL("=", 0b010),
    NOT_EQUAL("<>", 0b101),
    LESS("<", 0b001),
    LESS_OR_EQUAL("<=", 0b011),
    GREATER(">", 0b100),
    GREATER_OR_EQUAL(">=", 0b110),
    /** Equal, or both NULL; never NULL itself. */
    NOT_DISTINCT("<=>", 0b010);

    private final String symbol;
    private final int outcomes;

    Operator(String symbol, int outcomes) {
      this.symbol = symbol;
      this.outcomes = outcomes;
    }

    public String symbol() {
      return symbol;
    }

    /** The operator that says the same with the sides exchanged. */
    public Operator mirrored() {
      return switch (this) {
        case LESS -> GREATER;
        case LESS_OR_EQUAL -> GREATER_OR_EQUAL;
        case GREATER -> LESS;
        case GREATER_OR_EQUAL -> LESS_OR_EQUAL;
        default -> this;
      };
    }
  }

  @Override
  public boolean nullable() {
    return operator != Operator.NOT_DISTINCT && Condition.super.nullable();
  }

  @Override
  public List<Expression> children() {
    return List.of(left, right);
  }

  @Override
  public Expression withChildren(List<Expression> children) {
    return new Compare(operator, children.get(0), children.get(1));
  }

  /** This comparison with its literal, if it has one, on the right. */
  public Compare literalLast() {
    return left instanceof Literal && !(right instanceof Literal)
        ? new Compare(operator.mirrored(), /* left= */ right, /* right= */ left)
        : this;
  }

  @Override
  public Evaluator bind(ExpressionBinder binder) {
    if (operator == Operator.NOT_DISTINCT) {
      Selector selector = bindSelector(binder);
      SelectionToBooleans truths = new SelectionToBooleans(binder.arena());
      return batch -> truths.of(selector.select(batch, truths.rows(batch.size())), batch.size());
    }
    Compare normal = literalLast();
    return normal.kernel().evaluator(normal.children(), binder);
  }

  @Override
  @OutOfLine
  public Selector bindSelector(ExpressionBinder binder) {
    if (operator == Operator.NOT_DISTINCT) {
      Evaluator a = binder.evaluator(left);
      Evaluator b = binder.evaluator(right);
      VectorOrder order = TypeOperators.of(left.type()).order();
      return (batch, rows) ->
          Outcomes.select(order, operator.outcomes, a.evaluate(batch), b.evaluate(batch), rows);
    }
    Compare normal = literalLast();
    return normal.kernel().selector(normal.children(), binder);
  }

  private SelectionKernel kernel() {
    IntegerRange range = IntegerRange.of(this);
    if (range != null) {
      return range;
    }
    if (Layout.of(left.type()) != Layout.of(right.type())) {
      throw GeneralErrors.internal("The sides of " + this + " differ in type.");
    }
    TypeOperators type = TypeOperators.of(left.type());
    int outcomes = operator.outcomes;
    return (sides, size, rows) -> type.select(outcomes, sides[0], sides[1], size, rows);
  }

  @Override
  public String toString() {
    return "(" + left + " " + operator.symbol + " " + right + ")";
  }
}
