package dev.glint.analyzer;

import dev.glint.error.NameErrors;
import dev.glint.error.QueryErrors;
import dev.glint.syntax.Relation;
import java.util.ArrayList;
import java.util.List;

/** Finds the tables, views and files that FROM names. */
final class Tables {
  private Tables() {}

  static Rowset named(Relation.Table table, AnalysisContext environment) {
    List<String> name = table.name().parts();
    List<String> known = new ArrayList<>();
    for (CommonTable common = environment.commonTables();
        common != null;
        common = common.enclosing()) {
      if (name.size() == 1 && environment.sameName(common.name(), name.get(0))) {
        return common.use(environment);
      }
      known.add(common.name());
    }
    AnalyzerCatalog.Entry entry = environment.catalog().find(table.name(), table.options());
    if (entry != null) {
      return entry.query().rows().renewed().qualified(entry.qualifiedName());
    }
    ResolvedQuery files =
        name.size() == 2
            ? environment
                .catalog()
                .file(name.get(0), name.get(1), table.options(), table.name().origin())
            : null;
    if (files == null) {
      known.addAll(environment.catalog().tableNames());
      throw NameErrors.unknownTable(name, known);
    }
    return files.rows().renewed();
  }

  static Rowset file(Relation.File file, AnalysisContext environment) {
    ResolvedQuery files =
        environment.catalog().file(null, file.path(), file.options(), file.origin());
    if (files == null) {
      throw NameErrors.unknownTable(List.of(file.path()), List.of());
    }
    return files.rows().renewed();
  }

  static Rowset aliased(Relation.Aliased aliased, Rowset input) {
    List<String> names = aliased.columns();
    if (aliased.input() instanceof Relation.Values) {
      InlineTables.checkWidth(names, input);
    }
    if (aliased.input() instanceof Relation.TableFunction function
        && !names.isEmpty()
        && names.size() != input.columns().size()) {
      throw QueryErrors.tableFunctionAliasCount(
          function.name(), input.columns().size(), names.size());
    }
    return (names.isEmpty() ? input : input.renamed(names)).qualified(List.of(aliased.name()));
  }
}
