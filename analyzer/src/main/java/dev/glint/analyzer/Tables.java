package dev.glint.analyzer;

import dev.glint.error.NameErrors;
import dev.glint.error.QueryErrors;
import dev.glint.error.TableFormatErrors;
import dev.glint.execution.expression.Constants;
import dev.glint.execution.expression.Expression;
import dev.glint.functions.kernel.QueryTime;
import dev.glint.sql.types.DataTypes;
import dev.glint.syntax.AsOf;
import dev.glint.syntax.Relation;
import dev.glint.types.JavaTimes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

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
        if (table.asOf() != null) {
          throw TableFormatErrors.noTimeTravel(name.get(0));
        }
        return common.use(environment);
      }
      known.add(common.name());
    }
    Map<String, String> options = withSnapshot(table.options(), table.asOf(), environment);
    AnalyzerCatalog.Entry entry = environment.catalog().find(table.name(), options);
    if (entry != null) {
      return entry.query().rows().renewed().qualified(entry.qualifiedName());
    }
    ResolvedQuery files =
        name.size() == 2
            ? environment.catalog().file(name.get(0), name.get(1), options, table.name().origin())
            : null;
    if (files == null) {
      known.addAll(environment.catalog().tableNames());
      throw NameErrors.unknownTable(name, known);
    }
    return files.rows().renewed();
  }

  static Rowset file(Relation.File file, AnalysisContext environment) {
    ResolvedQuery files =
        environment
            .catalog()
            .file(
                null,
                file.path(),
                withSnapshot(file.options(), file.asOf(), environment),
                file.origin());
    if (files == null) {
      throw NameErrors.unknownTable(List.of(file.path()), List.of());
    }
    return files.rows().renewed();
  }

  /** The options, and the one that says what an AS OF clause does. */
  static Map<String, String> withSnapshot(
      Map<String, String> options, @Nullable AsOf asOf, AnalysisContext environment) {
    if (asOf == null) {
      return options;
    }
    Expression value =
        new ExpressionResolver(environment, Scope.EMPTY)
            .resolve(asOf.value())
            .expression()
            .transformUp(node -> node instanceof QueryTime ? QueryTime.now() : node);
    Object chosen =
        value.foldable()
            ? Constants.evaluate(
                environment.cast(
                    value, asOf.timestamp() ? DataTypes.TimestampType : DataTypes.StringType))
            : null;
    if (chosen == null) {
      throw TableFormatErrors.invalidTimeTravel("needs a constant that is not NULL");
    }
    Map<String, String> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    all.putAll(options);
    if (all.containsKey(AsOf.VERSION) || all.containsKey(AsOf.TIMESTAMP)) {
      throw TableFormatErrors.invalidTimeTravel("is stated twice");
    }
    all.put(
        asOf.timestamp() ? AsOf.TIMESTAMP : AsOf.VERSION,
        chosen instanceof Long micros ? JavaTimes.instant(micros).toString() : chosen.toString());
    return all;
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
