package dev.glint.execution.expression;

import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Selection;
import dev.glint.jit.OutOfLine;
import java.util.ArrayList;
import java.util.List;

/** True if any term is. A term is evaluated only on the rows that the terms before it left open. */
public record Or(List<Expression> terms) implements Condition, TransparentExpression {
  /** The disjunction of any number of conditions, flattened. */
  public static Expression of(List<? extends Expression> conditions) {
    List<Expression> terms = new ArrayList<>();
    for (Expression condition : conditions) {
      terms.addAll(condition instanceof Or or ? or.terms : List.of(condition));
    }
    return terms.isEmpty() ? Literal.FALSE : terms.size() == 1 ? terms.get(0) : new Or(terms);
  }

  @Override
  public List<Expression> children() {
    return terms;
  }

  @Override
  public Expression withChildren(List<Expression> children) {
    return new Or(children);
  }

  @Override
  public Evaluator bind(ExpressionBinder binder) {
    return new Connective(terms, true, binder);
  }

  @Override
  public Selector bindSelector(ExpressionBinder binder) {
    Selector[] selectors = terms.stream().map(binder::selector).toArray(Selector[]::new);
    Selection undecided = new Selection(binder.arena());
    return new Selector() {
      private int[] open = {};
      private int[] passed = {};

      @Override
      @OutOfLine
      public int select(Batch batch, int[] rows) {
        int size = batch.size();
        open = Rows.sequence(open, 0, size);
        passed = Rows.ensure(passed, size);
        int left = size;
        for (int i = 0; i < selectors.length && left > 0; i++) {
          left =
              Rows.drop(
                  open,
                  left,
                  passed,
                  selectors[i].select(undecided.subset(batch, open, left), passed));
        }
        return Rows.drop(Rows.sequence(rows, 0, size), size, open, left);
      }
    };
  }

  @Override
  public String toString() {
    return "(" + Expression.join(terms, " OR ") + ")";
  }
}
