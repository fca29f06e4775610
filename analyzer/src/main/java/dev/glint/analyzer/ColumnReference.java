package dev.glint.analyzer;

import dev.glint.logical.Attribute;
import dev.glint.syntax.Expr;
import dev.glint.syntax.ResolvedExpression;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A column of one particular query, as {@code Dataset.col} gives it.
 *
 * @param selfJoin the last self-join that the column had passed through in the owner, if any
 * @param path the column's name as it was asked for, then the names of any fields
 */
record ColumnReference(
    Attribute attribute,
    QueryAncestry owner,
    ScopeColumn.@Nullable SelfJoinStep selfJoin,
    List<String> path)
    implements ResolvedExpression {
  /** References that expand as a star does. */
  record Several(List<ColumnReference> columns) implements ResolvedExpression {}

  static Expr to(ScopeColumn column, QueryAncestry owner) {
    return new Expr.Resolved(of(column, owner));
  }

  static Expr toAll(List<ScopeColumn> columns, QueryAncestry owner) {
    return new Expr.Resolved(new Several(Lists.map(columns, column -> of(column, owner))));
  }

  private static ColumnReference of(ScopeColumn column, QueryAncestry owner) {
    return new ColumnReference(
        column.attribute(), owner, column.selfJoin(), List.of(column.name()));
  }

  /**
   * The columns that this may mean. Where a self-join has made several out of one, they are those
   * whose side of the join is nearest to the owner.
   */
  List<ScopeColumn> candidates(List<ScopeColumn> columns) {
    Map<Attribute, ScopeColumn> related = new LinkedHashMap<>();
    for (ScopeColumn column : columns) {
      if (column.descendsFrom(attribute)) {
        related.putIfAbsent(column.attribute(), column);
      }
    }
    if (related.size() < 2) {
      return List.copyOf(related.values());
    }
    // A column taken from the result of a self-join is on one side of it already.
    if (related.values().stream().anyMatch(this::passedThroughSelfJoin)) {
      related.values().removeIf(column -> !passedThroughSelfJoin(column));
    }
    TreeMap<Integer, List<ScopeColumn>> byDistance = new TreeMap<>();
    for (ScopeColumn column : related.values()) {
      byDistance.computeIfAbsent(distance(column), steps -> new ArrayList<>()).add(column);
    }
    return byDistance.firstEntry().getValue();
  }

  private boolean passedThroughSelfJoin(ScopeColumn column) {
    for (ScopeColumn.SelfJoinStep step = column.selfJoin(); step != null; step = step.earlier()) {
      if (step.equals(selfJoin)) {
        return true;
      }
    }
    return false;
  }

  private int distance(ScopeColumn column) {
    int nearest = QueryAncestry.UNRELATED;
    for (ScopeColumn.SelfJoinStep selfJoin = column.selfJoin();
        selfJoin != null;
        selfJoin = selfJoin.earlier()) {
      nearest = Math.min(nearest, selfJoin.side().stepsTo(owner));
    }
    return nearest;
  }
}
