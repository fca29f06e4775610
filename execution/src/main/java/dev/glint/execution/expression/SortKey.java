package dev.glint.execution.expression;

import java.io.Serializable;
import java.util.List;

/** One key of an ordering. */
public record SortKey(Expression expression, boolean descending, boolean nullsFirst)
    implements Serializable {
  /** Ascending with NULLs first, which is Spark's default. */
  public static SortKey ascending(Expression expression) {
    return new SortKey(expression, false, true);
  }

  public SortKey on(Expression other) {
    return new SortKey(other, descending, nullsFirst);
  }

  public static List<Expression> expressions(List<SortKey> keys) {
    return keys.stream().map(SortKey::expression).toList();
  }

  @Override
  public String toString() {
    return expression
        + (descending ? " DESC" : "")
        + (nullsFirst == descending ? (nullsFirst ? " NULLS FIRST" : " NULLS LAST") : "");
  }
}
