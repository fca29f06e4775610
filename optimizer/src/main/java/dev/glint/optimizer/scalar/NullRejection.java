package dev.glint.optimizer.scalar;

import dev.glint.execution.expression.And;
import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Field;
import dev.glint.execution.expression.InList;
import dev.glint.execution.expression.IsNull;
import dev.glint.execution.expression.Not;
import dev.glint.execution.expression.Or;
import java.util.List;

/** What expressions give when some columns are NULL, as they are in an outer join's padding. */
public final class NullRejection {
  private NullRejection() {}

  /**
   * Whether a condition cannot be true if the columns from {@code first} to {@code end} are NULL.
   */
  public static boolean rejects(Expression condition, int first, int end) {
    if (condition instanceof And and) {
      return anyRejects(and.terms(), first, end);
    } else if (condition instanceof Or or) {
      for (Expression term : or.terms()) {
        if (!rejects(term, first, end)) {
          return false;
        }
      }
      return true;
    } else if (condition instanceof Not not && not.operand() instanceof IsNull test) {
      return propagates(test.operand(), first, end);
    }
    return propagates(condition, first, end);
  }

  public static boolean anyRejects(List<Expression> conditions, int first, int end) {
    for (Expression condition : conditions) {
      if (rejects(condition, first, end)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a value is NULL if the columns from {@code first} to {@code end} are. */
  public static boolean propagates(Expression value, int first, int end) {
    if (value instanceof ColumnRef column) {
      return column.index() >= first && column.index() < end;
    }
    if (isStrict(value)) {
      for (Expression child : value.children()) {
        if (propagates(child, first, end)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether a node is NULL if any child is. */
  public static boolean isStrict(Expression node) {
    return (node instanceof Call call && call.function().nulls().propagates())
        || (node instanceof Compare compare && compare.operator() != Compare.Operator.NOT_DISTINCT)
        || node instanceof InList
        || node instanceof Not
        || node instanceof Field;
  }
}
