package dev.glint.analyzer;

import dev.glint.error.QueryErrors;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A plan and the names for its columns. The plan may have more columns than the scope names. */
record Rowset(LogicalPlan plan, Scope scope) {
  static final Rowset ONE_ROW = new Rowset(LogicalPlan.Values.ONE_ROW, Scope.EMPTY);

  /** Columns named as their attributes are. */
  static Rowset of(LogicalPlan plan) {
    return new Rowset(plan, new Scope(Lists.map(plan.output(), ScopeColumn::new)));
  }

  List<ScopeColumn> columns() {
    return scope.columns();
  }

  Rowset withPlan(LogicalPlan other) {
    return new Rowset(other, scope);
  }

  /** The plan with exactly the visible columns, in their order. */
  LogicalPlan visiblePlan() {
    return keeping(scope.attributes());
  }

  /** Without the columns that nothing can name. */
  Rowset trimmed() {
    return withPlan(
        scope.hidden().isEmpty() ? visiblePlan() : keeping(ScopeColumn.attributes(scope.all())));
  }

  /** The visible columns under a table's name. */
  Rowset qualified(List<String> table) {
    return new Rowset(plan, new Scope(Lists.map(columns(), column -> column.qualified(table))));
  }

  /** The visible columns with new identities, for one use of a view. */
  Rowset renewed() {
    return heldBy(
        new LogicalPlan.Project(plan, List.copyOf(ScopeColumn.attributes(columns())), copies()));
  }

  /** New attributes for the visible columns. Columns that share an attribute share its copy. */
  List<Attribute> copies() {
    Map<Attribute, Attribute> copies = new HashMap<>();
    return Lists.map(
        columns(),
        column ->
            copies.computeIfAbsent(column.attribute(), old -> Attribute.fresh(column.name(), old)));
  }

  /** The same names for the columns of another plan, by position. */
  Rowset heldBy(LogicalPlan other) {
    List<ScopeColumn> moved = new ArrayList<>();
    for (ScopeColumn column : columns()) {
      moved.add(column.aliased(column.name(), other.output().get(moved.size())));
    }
    return new Rowset(other, new Scope(moved));
  }

  /** All visible columns renamed by position. A column whose name stays keeps its identity. */
  Rowset renamed(List<String> names) {
    if (names.size() != columns().size()) {
      throw QueryErrors.aliasCount(columns().size(), names.size());
    }
    List<ScopeColumn> renamed = new ArrayList<>(names.size());
    Set<Attribute> kept = new HashSet<>();
    for (ScopeColumn column : columns()) {
      String name = names.get(renamed.size());
      boolean stays = name.equals(column.name()) && kept.add(column.attribute());
      renamed.add(stays ? column : column.aliased(name, Attribute.fresh(name, column.attribute())));
    }
    List<Attribute> before = ScopeColumn.attributes(columns());
    List<Attribute> after = ScopeColumn.attributes(renamed);
    LogicalPlan project =
        before.equals(after) ? plan : new LogicalPlan.Project(plan, List.copyOf(before), after);
    return new Rowset(project, scope.projected(renamed));
  }

  private LogicalPlan keeping(List<Attribute> attributes) {
    return attributes.equals(plan.output()) ? plan : LogicalPlan.Project.keeping(plan, attributes);
  }
}
