package dev.glint.analyzer;

import dev.glint.error.NameErrors;
import dev.glint.error.SqlError;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.syntax.Relation;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Resolves the definitions of a WITH clause. */
final class CommonTables {
  private CommonTables() {}

  /** The environment of the clause's body. */
  static AnalysisContext define(Relation.With with, AnalysisContext around) {
    AnalysisContext environment = around;
    Set<String> names = new HashSet<>();
    for (Relation.With.CommonTable table : with.tables()) {
      if (!names.add(environment.key(table.name()))) {
        throw NameErrors.duplicateCommonTable(table.name()).at(table.origin());
      }
      try {
        environment = environment.with(define(table, with.recursive(), environment));
      } catch (SqlError e) {
        throw e.at(table.origin());
      }
    }
    return environment;
  }

  private static CommonTable define(
      Relation.With.CommonTable table, boolean recursive, AnalysisContext environment) {
    OuterQueryLink owner = environment.correlation();
    int readsBefore = owner == null ? 0 : owner.reads().size();
    Rowset rows =
        recursive
            ? new RecursiveTable(table).resolve(environment)
            : named(RelationResolver.resolve(table.query(), environment), table);
    LogicalPlan plan = rows.visiblePlan();
    List<Attribute> outerColumns =
        owner == null
            ? List.of()
            : List.copyOf(
                new LinkedHashSet<>(owner.reads().subList(readsBefore, owner.reads().size())));
    // A recursion may be endless, since each reference runs it only until its own LIMIT is reached.
    boolean shared =
        outerColumns.isEmpty()
            && !(plan instanceof LogicalPlan.Recursion)
            && !RecursiveTable.readsAnyWorkingTable(plan);
    return new CommonTable(
        table.name(),
        environment.commonTables(),
        user -> {
          if (shared) {
            return rows.heldBy(new LogicalPlan.CommonTable(table.name(), plan, rows.copies()));
          }
          // Each subquery between the use and the definition passes the outer columns on.
          for (OuterQueryLink link = user.correlation();
              link != null;
              link = link.equals(owner) ? null : link.enclosing()) {
            outerColumns.forEach(link::passOn);
          }
          return rows.renewed();
        });
  }

  static Rowset named(Rowset rows, Relation.With.CommonTable table) {
    return table.columns().isEmpty() ? rows : rows.renamed(table.columns());
  }
}
