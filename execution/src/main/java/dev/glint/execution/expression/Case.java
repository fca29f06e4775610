package dev.glint.execution.expression;

import dev.glint.sql.types.DataType;
import java.util.ArrayList;
import java.util.List;

/**
 * The result of the first condition that is true. Each part is evaluated only on the rows that
 * reach it.
 */
public record Case(List<Expression> conditions, List<Expression> results, Expression otherwise)
    implements TransparentExpression {
  /** A single choice. */
  public static Case of(Expression condition, Expression result, Expression otherwise) {
    return new Case(List.of(condition), List.of(result), otherwise);
  }

  @Override
  public DataType type() {
    return otherwise.type();
  }

  @Override
  public boolean nullable() {
    return otherwise.nullable() || Expression.anyNullable(results);
  }

  /** The conditions, then the results, then the ELSE value. */
  @Override
  public List<Expression> children() {
    List<Expression> children = new ArrayList<>(conditions);
    children.addAll(results);
    children.add(otherwise);
    return children;
  }

  @Override
  public Expression withChildren(List<Expression> children) {
    int branches = children.size() / 2;
    return new Case(
        List.copyOf(children.subList(0, branches)),
        List.copyOf(children.subList(branches, 2 * branches)),
        children.get(2 * branches));
  }

  @Override
  public Evaluator bind(ExpressionBinder binder) {
    Selector[] tests = conditions.stream().map(binder::selector).toArray(Selector[]::new);
    Evaluator[] values = binder.evaluators(results);
    Evaluator last = binder.evaluator(otherwise);
    Branches branches = new Branches(type(), binder.arena());
    return batch -> {
      branches.start(batch);
      for (int i = 0; i < tests.length && branches.hasOpenRows(); i++) {
        int count = tests[i].select(branches.openRows(), branches.chosen());
        if (count == batch.size()) {
          return values[i].evaluate(batch);
        }
        branches.settle(values[i], count);
      }
      return branches.finish(last);
    };
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("CASE");
    for (int i = 0; i < conditions.size(); i++) {
      text.append(" WHEN ").append(conditions.get(i)).append(" THEN ").append(results.get(i));
    }
    return text + " ELSE " + otherwise + " END";
  }
}
