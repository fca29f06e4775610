package dev.glint.logical;

import dev.glint.execution.expression.Expression;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A query inside an expression. It stands only in a filter, a projection or a join's condition, and
 * never inside a lambda.
 *
 * @param values the left side of IN, one for each column of the plan and of the same type
 * @param correlated the columns that {@link OuterReference}s in the plan read from outside it
 */
public record Subquery(
    Form form, List<Expression> values, LogicalPlan plan, List<Attribute> correlated)
    implements Expression {
  /** What is asked of the plan's rows. */
  public enum Form {
    /** The one value; NULL if there is no row, and an error if there are several. */
    SCALAR,
    EXISTS,
    /** Three-valued, as an OR over the rows of an AND over the columns. */
    IN
  }

  @Override
  public DataType type() {
    return form == Form.SCALAR ? plan.output().get(0).type() : DataTypes.BooleanType;
  }

  @Override
  public boolean nullable() {
    return switch (form) {
      case SCALAR -> true;
      case EXISTS -> false;
      case IN -> Expression.anyNullable(values) || Expression.anyNullable(plan.output());
    };
  }

  @Override
  public List<Expression> children() {
    return values;
  }

  @Override
  public Expression withChildren(List<Expression> children) {
    return new Subquery(form, children, plan, correlated);
  }

  @Override
  public boolean foldable() {
    return false;
  }

  /**
   * Only of the values: the plan becomes an input of a join, and its nodes answer for themselves.
   */
  @Override
  public boolean deterministic() {
    return Expression.allDeterministic(values);
  }

  @Override
  public boolean callsUserCode() {
    return Expression.anyCallsUserCode(values);
  }

  @Override
  public boolean canFail() {
    return form == Form.SCALAR || Expression.anyCanFail(values);
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public boolean equals(@Nullable Object other) {
    return other instanceof Subquery that
        && form == that.form
        && plan == that.plan
        && values.equals(that.values);
  }

  @Override
  public int hashCode() {
    return 31 * System.identityHashCode(plan) + values.hashCode();
  }

  @Override
  public String toString() {
    return switch (form) {
      case SCALAR -> "subquery" + plan.output();
      case EXISTS -> "exists" + plan.output();
      case IN -> "(" + Expression.join(values, ", ") + " IN subquery" + plan.output() + ")";
    };
  }
}
