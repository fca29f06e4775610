package dev.glint.analyzer;

import dev.glint.error.NameErrors;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The aliases of a select list's earlier items, which later ones may use. */
final class LateralAliases implements Namespace {
  private final AnalysisContext environment;
  private final Map<String, List<ScopeColumn>> byName = new HashMap<>();

  LateralAliases(AnalysisContext environment) {
    this.environment = environment;
  }

  void add(ScopeColumn alias) {
    byName.computeIfAbsent(environment.key(alias.name()), key -> new ArrayList<>(1)).add(alias);
  }

  @Override
  public @Nullable Match find(List<String> name, boolean caseSensitive) {
    List<ScopeColumn> found = byName.get(environment.key(name.get(0)));
    if (found != null && found.size() > 1) {
      throw NameErrors.ambiguousLateralAlias(name.get(0));
    }
    return found == null ? null : new Match(found.get(0), 1, true);
  }

  @Override
  public List<ScopeColumn> columns() {
    return byName.values().stream().flatMap(List::stream).toList();
  }
}
