package dev.glint.execution.expression;

import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Selection;
import dev.glint.jit.OutOfLine;
import java.util.ArrayList;
import java.util.List;

/**
 * True if all terms are. A term is evaluated only on the rows that the terms before it left open.
 */
public record And(List<Expression> terms) implements Condition, TransparentExpression {
  /** The conjunction of any number of conditions, flattened. */
  public static Expression of(List<? extends Expression> conditions) {
    List<Expression> terms = new ArrayList<>();
    for (Expression condition : conditions) {
      terms.addAll(conjuncts(condition));
    }
    return terms.isEmpty() ? Literal.TRUE : terms.size() == 1 ? terms.get(0) : new And(terms);
  }

  /** The conditions that must all hold; none for the literal TRUE. */
  @OutOfLine
  public static List<Expression> conjuncts(Expression condition) {
    if (!(condition instanceof And and)) {
      return condition.equals(Literal.TRUE) ? List.of() : List.of(condition);
    }
    List<Expression> terms = new ArrayList<>();
    for (Expression term : and.terms) {
      terms.addAll(conjuncts(term));
    }
    return terms;
  }

  @Override
  public List<Expression> children() {
    return terms;
  }

  @Override
  public Expression withChildren(List<Expression> children) {
    return new And(children);
  }

  @Override
  public Evaluator bind(ExpressionBinder binder) {
    return new Connective(terms, false, binder);
  }

  @Override
  public Selector bindSelector(ExpressionBinder binder) {
    List<Expression> fused = Between.fuse(terms);
    Selector[] selectors = fused.stream().map(binder::selector).toArray(Selector[]::new);
    Selection survivors = new Selection(binder.arena());
    return new Selector() {
      private int[] kept = {};

      @Override
      @OutOfLine
      public int select(Batch batch, int[] rows) {
        int count = selectors[0].select(batch, rows);
        kept = Rows.ensure(kept, count);
        for (int i = 1; i < selectors.length && count > 0; i++) {
          count = selectors[i].select(survivors.subset(batch, rows, count), kept);
          Rows.keep(rows, kept, count);
        }
        return count;
      }
    };
  }

  @Override
  public String toString() {
    return "(" + Expression.join(terms, " AND ") + ")";
  }
}
