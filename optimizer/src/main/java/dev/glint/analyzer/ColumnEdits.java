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
import java.util.function.UnaryOperator;

/** Adds, drops and renames some columns of a Dataset, with little work for each of the others. */
final class ColumnEdits {
  private ColumnEdits() {}

  static Rowset with(Rowset input, List<Expr.Alias> written, Environment environment) {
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
        .anyMatch(value -> Placement.hasAggregate(value) || Placement.hasGrouping(value))) {
      return asSelect(input, written, environment);
    }
    PlanBuilder builder = new PlanBuilder(input.plan());
    items.define(builder, UnaryOperator.identity());
    items.generate(builder, UnaryOperator.identity());
    List<Expression> added = builder.values(Column.attributes(items.columns()));
    List<Column> columns = new ArrayList<>(input.columns());
    List<Expression> values = new ArrayList<>(Column.attributes(columns));
    for (int item = 0; item < added.size(); item++) {
      Column column = items.columns().get(item);
      boolean replaced = false;
      for (int i = 0; i < input.columns().size(); i++) {
        if (environment.sameName(columns.get(i).name(), column.name())) {
          columns.set(i, replaced ? column.on(column.attribute().renewed()) : column);
          values.set(i, added.get(item));
          replaced = true;
        }
      }
      if (!replaced) {
        columns.add(column);
        values.add(added.get(item));
      }
    }
    return new Rowset(
        new LogicalPlan.Project(builder.plan(), values, Column.attributes(columns)),
        input.scope().projected(columns));
  }

  /** The general way, for the aggregates and time windows that only SELECT knows. */
  private static Rowset asSelect(Rowset input, List<Expr.Alias> written, Environment environment) {
    List<Expr> items = new ArrayList<>();
    List<Expr> appended = new ArrayList<>(written);
    for (Column column : input.columns()) {
      Optional<Expr.Alias> replacement =
          written.stream()
              .filter(alias -> environment.sameName(alias.name(), column.name()))
              .findFirst();
      items.add(
          replacement.isPresent()
              ? replacement.get()
              : ColumnReference.to(column, new Lineage(List.of())));
      replacement.ifPresent(appended::remove);
    }
    return TimeWindows.block(
            new Relation.Select(new Relation.OneRow(), Lists.concat(items, appended)),
            input,
            environment)
        .resolve();
  }

  static Rowset drop(Rowset input, Relation.Drop drop, Environment environment) {
    Scope scope = input.scope();
    Set<Column> dropped = new HashSet<>();
    drop.names().forEach(name -> dropped.addAll(scope.named(name, environment.caseSensitive())));
    for (Expr column : drop.columns()) {
      if (column instanceof Expr.Name name) {
        Namespace.Match match = scope.find(name.parts(), environment.caseSensitive());
        if (match != null && match.parts() == name.parts().size()) {
          dropped.add(match.column());
        }
      } else if (column instanceof Expr.Resolved resolved
          && resolved.expression() instanceof ColumnReference reference
          && reference.path().size() == 1) {
        List<Column> found = scope.find(reference);
        if (found.size() > 1) {
          throw NameErrors.ambiguousSelfJoin(reference.path().get(0));
        }
        dropped.addAll(found);
      }
    }
    List<Column> kept =
        scope.columns().stream().filter(column -> !dropped.contains(column)).toList();
    return new Rowset(
        LogicalPlan.Project.keeping(input.plan(), Column.attributes(kept)), scope.projected(kept));
  }

  static Rowset rename(Rowset input, Relation.Rename rename, Environment environment) {
    List<String> names = new ArrayList<>(input.scope().names());
    for (int i = 0; i < rename.from().size(); i++) {
      String from = rename.from().get(i);
      String to = rename.to().get(i);
      names.replaceAll(name -> environment.sameName(name, from) ? to : name);
    }
    return input.renamed(names);
  }
}
