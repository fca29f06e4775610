package dev.glint.optimizer.view;

import dev.glint.execution.expression.Expression;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a view holds, in the form in which it is compared with a query.
 *
 * @param input the rows that it holds, or that it has grouped
 * @param values the position of each stored column, by its value; for groups, a key or an {@link
 *     AggregateCall}
 * @param keys null if it does not group
 */
record ViewContents(
    MaterializedView view,
    SelectJoin input,
    Map<Expression, Integer> values,
    @Nullable List<Expression> keys) {
  /** Null if it has no such form. */
  static @Nullable ViewContents of(MaterializedView view, Flattener flattener) {
    ViewLayout layout = view.layout();
    LogicalPlan.Aggregate groups = layout.groups();
    Map<Expression, Integer> values = new LinkedHashMap<>();
    if (groups == null) {
      SelectJoin rows = flattener.flatten(layout.query());
      List<Attribute> output = layout.query().output();
      for (int i = 0; i < output.size(); i++) {
        values.putIfAbsent(rows.column(output.get(i)), i);
      }
      return new ViewContents(view, rows, values, null);
    }
    Grouping grouping = flattener.grouping(groups);
    if (grouping == null) {
      return null;
    }
    List<Expression> stored = new ArrayList<>(grouping.keys());
    stored.addAll(grouping.calls());
    for (int i = 0; i < stored.size(); i++) {
      values.putIfAbsent(stored.get(i), layout.position(groups.output().get(i)));
    }
    return new ViewContents(view, grouping.input(), values, grouping.keys());
  }
}
