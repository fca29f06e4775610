package dev.glint.analyzer;

import dev.glint.error.GroupingErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.SortKey;
import dev.glint.functions.declare.InvocationClauses;
import dev.glint.syntax.Expr;
import dev.glint.types.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The resolved FILTER, WITHIN GROUP and null treatment of one call. */
final class CallClauses {
  private final dev.glint.syntax.CallModifiers written;
  private final @Nullable Term filter;
  private final List<Term> orderValues = new ArrayList<>(0);
  private final List<SortKey> order = new ArrayList<>(0);

  CallClauses(dev.glint.syntax.CallModifiers written, ExpressionResolver resolver) {
    this.written = written;
    Expr condition = written.filter();
    this.filter = condition == null ? null : checked(resolver.resolve(condition));
    for (Expr.SortKey key : written.withinGroup()) {
      Term value = resolver.resolve(key.value());
      orderValues.add(value);
      order.add(resolver.sortKey(key, value, "WITHIN GROUP"));
    }
  }

  InvocationClauses modifiers(List<SortKey> windowOrder) {
    Boolean ignoreNulls =
        switch (written.nulls()) {
          case UNSTATED -> null;
          case IGNORE -> true;
          case RESPECT -> false;
        };
    return new InvocationClauses(
        written.distinct(),
        filter == null ? Literal.TRUE : filter.expression(),
        ignoreNulls,
        order,
        windowOrder);
  }

  /** What follows the call in the name of its column. */
  String text(String function) {
    StringJoiner keys = new StringJoiner(", ", " WITHIN GROUP (ORDER BY ", ")").setEmptyValue("");
    for (int i = 0; i < order.size(); i++) {
      keys.add(orderValues.get(i).text() + direction(function, written.withinGroup().get(i)));
    }
    boolean keepsNulls =
        function.startsWith("collect_")
            && written.nulls() == dev.glint.syntax.CallModifiers.Nulls.RESPECT;
    return keys
        + (function.equals("nth_value")
                && written.nulls() == dev.glint.syntax.CallModifiers.Nulls.IGNORE
            ? " ignore nulls"
            : "")
        + (keepsNulls ? " RESPECT NULLS" : "")
        + (filter == null ? "" : " FILTER (WHERE " + filter.text() + ")");
  }

  /**
   * The sort direction as Spark prints it in a column's name: it depends on the function, and is
   * reversed for {@code mode}.
   */
  private static String direction(String function, Expr.SortKey key) {
    if (function.equals("listagg") || function.equals("string_agg")) {
      return ExprText.direction(key);
    }
    return key.ascending() == function.equals("mode") ? " DESC" : "";
  }

  private static Term checked(Term condition) {
    Expression value = condition.expression();
    if (Kind.of(value.type()) != Kind.BOOLEAN) {
      throw GroupingErrors.invalidFilter(
          "NOT_BOOLEAN", "must be BOOLEAN, not " + value.type().sql());
    }
    if (!value.deterministic()) {
      throw GroupingErrors.invalidFilter("NON_DETERMINISTIC", "must be deterministic");
    }
    if (ClauseRules.hasWindow(value)) {
      throw GroupingErrors.invalidFilter(
          "CONTAINS_WINDOW_FUNCTION", "cannot hold a window function");
    }
    if (ClauseRules.hasAggregate(value)) {
      throw GroupingErrors.invalidFilter("CONTAINS_AGGREGATE", "cannot hold an aggregate");
    }
    return condition;
  }
}
