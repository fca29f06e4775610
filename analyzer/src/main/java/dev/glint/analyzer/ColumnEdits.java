package dev.glint.analyzer;

import dev.glint.error.NameErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.logical.LogicalPlan;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** Adds, drops and renames some columns of a Dataset, with little work for each of the others. */
final class ColumnEdits {
  private ColumnEdits() {}

  static Rowset with(Rowset input, List<Expr.Alias> written, AnalysisContext environment) {
    SelectList items = new SelectList(input.scope(), false, environment);
    Set<String> names = new HashSet<>();
    for (Expr.Alias alias : written) {
      if (!names.add(environment.key(alias.name()))) {
        throw NameErrors.duplicateColumn(alias.name());
      }
    }
    if (written.stream().anyMatch(TimeWindows::isIn)) {
      return asSelect(input, written, environment);
    }
    written.forEach(items::add);
    if (items.computed().stream()
        .anyMatch(value -> ClauseRules.hasAggregate(value) || ClauseRules.hasGrouping(value))) {
      return asSelect(input, written, environment);
    }
    PlanBuilder builder = new PlanBuilder(input.plan());
    items.define(builder, UnaryOperator.identity());
    items.generate(builder, UnaryOperator.identity());
    List<Expression> added = builder.values(ScopeColumn.attributes(items.columns()));
    TreeMap<Integer, ScopeColumn> edits = new TreeMap<>();
    TreeMap<Integer, Expression> values = new TreeMap<>();
    int width = input.columns().size();
    for (int item = 0; item < added.size(); item++) {
      ScopeColumn column = items.columns().get(item);
      List<Integer> replaced = input.scope().positions(column.name(), environment.caseSensitive());
      List<Integer> positions = replaced.isEmpty() ? List.of(width++) : replaced;
      for (int position : positions) {
        boolean first = position == positions.get(0);
        edits.put(position, first ? column : column.on(column.attribute().renewed()));
        values.put(position, added.get(item));
      }
    }
    Scope scope = input.scope().edited(edits);
    return new Rowset(
        LogicalPlan.Project.editing(builder.plan(), values, scope.attributes()), scope);
  }

  /** The general way, for the aggregates and time windows that only SELECT knows. */
  private static Rowset asSelect(
      Rowset input, List<Expr.Alias> written, AnalysisContext environment) {
    List<Expr> items = new ArrayList<>();
    List<Expr> appended = new ArrayList<>(written);
    for (ScopeColumn column : input.columns()) {
      Optional<Expr.Alias> replacement =
          written.stream()
              .filter(alias -> environment.sameName(alias.name(), column.name()))
              .findFirst();
      items.add(
          replacement.isPresent()
              ? replacement.get()
              : ColumnReference.to(column, new QueryAncestry(List.of())));
      replacement.ifPresent(appended::remove);
    }
    return TimeWindows.block(
            new Relation.Select(new Relation.OneRow(), Lists.concat(items, appended)),
            input,
            environment)
        .resolve();
  }

  static Rowset drop(Rowset input, Relation.Drop drop, AnalysisContext environment) {
    Scope scope = input.scope();
    Set<ScopeColumn> dropped = new HashSet<>();
    drop.names().forEach(name -> dropped.addAll(scope.named(name, environment.caseSensitive())));
    for (Expr column : Lists.map(drop.columns(), environment::bind)) {
      if (column instanceof Expr.Name name) {
        Namespace.Match match = scope.find(name.parts(), environment.caseSensitive());
        if (match != null && match.parts() == name.parts().size()) {
          dropped.add(match.column());
        }
      } else if (column instanceof Expr.Resolved resolved
          && resolved.expression() instanceof ColumnReference reference
          && reference.path().size() == 1) {
        List<ScopeColumn> found = scope.find(reference);
        if (found.size() > 1) {
          throw NameErrors.ambiguousSelfJoin(reference.path().get(0));
        }
        dropped.addAll(found);
      }
    }
    List<ScopeColumn> kept =
        scope.columns().stream().filter(column -> !dropped.contains(column)).toList();
    return new Rowset(
        LogicalPlan.Project.keeping(input.plan(), ScopeColumn.attributes(kept)),
        scope.projected(kept));
  }

  static Rowset rename(Rowset input, Relation.Rename rename, AnalysisContext environment) {
    List<String> names = new ArrayList<>(input.scope().names());
    for (int i = 0; i < rename.from().size(); i++) {
      String from = rename.from().get(i);
      String to = rename.to().get(i);
      names.replaceAll(name -> environment.sameName(name, from) ? to : name);
    }
    return input.renamed(names);
  }
}
