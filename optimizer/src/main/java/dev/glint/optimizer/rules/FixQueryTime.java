package dev.glint.optimizer.rules;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.functions.kernel.QueryTime;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.SharedTable;
import dev.glint.optimizer.scalar.Simplifier;
import org.jspecify.annotations.Nullable;

/**
 * Reads the clock once for the whole query, and folds what follows from it.
 *
 * <pre>
 * Filter(d &gt; date(now()) - 7)   =&gt;   Filter(d &gt; 2024-02-22)
 * </pre>
 */
public final class FixQueryTime {
  private @Nullable Literal now;

  private FixQueryTime() {}

  public static Rel apply(Rel root) {
    return SharedTable.rewriteAll(root, new FixQueryTime()::rewrite);
  }

  private Rel rewrite(Rel original) {
    Rel rel = original.mapInputs(this::rewrite);
    for (Expression expression : rel.expressions()) {
      if (expression.exists(QueryTime.class::isInstance)) {
        return rel.with(rel.inputs(), value -> Simplifier.simplify(value.transformUp(this::fix)));
      }
    }
    return rel;
  }

  private Expression fix(Expression node) {
    if (!(node instanceof QueryTime)) {
      return node;
    }
    if (now == null) {
      now = QueryTime.now();
    }
    return now;
  }
}
