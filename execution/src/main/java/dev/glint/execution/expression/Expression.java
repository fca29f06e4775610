package dev.glint.execution.expression;

import dev.glint.error.GeneralErrors;
import dev.glint.sql.types.DataType;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * A typed expression whose arguments have been coerced. The analyzer adds nodes of its own, such as
 * subqueries, which planning removes before anything is bound.
 *
 * <p>What rules may do with a node has no default here: it answers for itself, or declares that it
 * is a {@link TransparentExpression}.
 */
public interface Expression extends Serializable {
  DataType type();

  /** False only if the value is never NULL. */
  boolean nullable();

  List<Expression> children();

  /** This node over other children of the same types. */
  Expression withChildren(List<Expression> children);

  /**
   * Makes the running state for one task. Callers go through {@link ExpressionBinder#evaluator}.
   */
  default Evaluator bind(ExpressionBinder binder) {
    throw GeneralErrors.internal("Planning left an expression that cannot be evaluated: " + this);
  }

  /** {@link #bind}, for a condition. Callers go through {@link ExpressionBinder#selector}. */
  default Selector bindSelector(ExpressionBinder binder) {
    return Selector.whereTrue(bind(binder));
  }

  /** Whether equal rows give equal values. */
  boolean deterministic();

  /**
   * Whether it runs a function of the user, which may count its calls, make something new for each,
   * or rely on the filters before it. So it is evaluated for the rows that reach it, and no others.
   */
  boolean callsUserCode();

  /** Whether it may be evaluated early, again, or on fewer rows, with no visible effect. */
  default boolean isPure() {
    return deterministic() && !callsUserCode();
  }

  /**
   * False only if no row can raise an error, so that it is safe to evaluate on more rows than
   * asked.
   */
  boolean canFail();

  /** Whether the value is known without a row; see {@link Constants}. */
  boolean foldable();

  /** Rewrites every node, children first. */
  default Expression transformUp(UnaryOperator<Expression> rule) {
    List<Expression> children = children();
    List<Expression> rewritten = new ArrayList<>(children.size());
    boolean changed = false;
    for (Expression child : children) {
      Expression next = child.transformUp(rule);
      changed |= next != child;
      rewritten.add(next);
    }
    return rule.apply(changed ? withChildren(rewritten) : this);
  }

  /** Visits every node, parents first. */
  default void forEach(Consumer<Expression> visitor) {
    visitor.accept(this);
    for (Expression child : children()) {
      child.forEach(visitor);
    }
  }

  /** Whether this node or one below passes a test. */
  default boolean exists(Predicate<Expression> test) {
    if (test.test(this)) {
      return true;
    }
    for (Expression child : children()) {
      if (child.exists(test)) {
        return true;
      }
    }
    return false;
  }

  static List<DataType> types(List<? extends Expression> expressions) {
    List<DataType> types = new ArrayList<>(expressions.size());
    for (Expression expression : expressions) {
      types.add(expression.type());
    }
    return types;
  }

  static boolean allDeterministic(List<? extends Expression> expressions) {
    for (Expression expression : expressions) {
      if (!expression.deterministic()) {
        return false;
      }
    }
    return true;
  }

  static boolean allFoldable(List<? extends Expression> expressions) {
    for (Expression expression : expressions) {
      if (!expression.foldable()) {
        return false;
      }
    }
    return true;
  }

  static boolean anyCallsUserCode(List<? extends Expression> expressions) {
    for (Expression expression : expressions) {
      if (expression.callsUserCode()) {
        return true;
      }
    }
    return false;
  }

  static boolean anyCanFail(List<? extends Expression> expressions) {
    for (Expression expression : expressions) {
      if (expression.canFail()) {
        return true;
      }
    }
    return false;
  }

  static boolean anyNullable(List<? extends Expression> expressions) {
    for (Expression expression : expressions) {
      if (expression.nullable()) {
        return true;
      }
    }
    return false;
  }

  /** The expressions as a plan prints them, with a separator between. */
  static String join(List<?> expressions, String separator) {
    StringJoiner text = new StringJoiner(separator);
    for (Object expression : expressions) {
      text.add(String.valueOf(expression));
    }
    return text.toString();
  }
}
