package dev.glint.session.state;

import static java.util.Objects.requireNonNull;

import dev.glint.error.SqlError;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.scan.Source;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.listing.ListedSource;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.PlanWalk;
import dev.glint.optimizer.view.MaterializedView;
import dev.glint.optimizer.view.ViewLayout;
import dev.glint.session.run.PathSource;
import dev.glint.session.run.Schemas;
import dev.glint.session.run.TableBindings;
import dev.glint.session.run.TableReference;
import dev.glint.session.run.ViewFinder;
import dev.glint.spi.catalog.Materialization;
import dev.glint.spi.catalog.ObjectName;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.ViewText;
import dev.glint.types.Semantics;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds the materialized views that were computed from the very snapshots that a run reads, and
 * under its settings. So a view needs no check of its own, and nothing can change between check and
 * use.
 *
 * @param analyses the queries of the views that have been found before, kept while their rows are
 */
record FreshViews(SessionState session, Map<Materialization, Analysis> analyses)
    implements ViewFinder {
  /**
   * A view's query, which gave the stored rows.
   *
   * @param context what the query was resolved under
   */
  record Analysis(List<Object> context, LogicalPlan query) {}

  @Override
  public Found find(LogicalPlan plan, TableBindings tables) {
    List<Source> sources = PlanWalk.sources(plan);
    List<Table> candidates = candidates(sources, tables);
    if (candidates.isEmpty()) {
      return NONE.find(plan, tables);
    }
    Map<String, Source> byVersion = new HashMap<>();
    Map<Source, Source> same = new HashMap<>();
    for (Source source : new LinkedHashSet<>(sources)) {
      String version = ViewDefinition.version(source, tables);
      if (version != null) {
        same.put(source, byVersion.computeIfAbsent(version, unused -> source));
      }
    }
    List<MaterializedView> views = new ArrayList<>();
    for (Table table : candidates) {
      MaterializedView view = open(table, byVersion, tables);
      if (view != null) {
        views.add(view);
      }
    }
    return new Found(tables.bind(views.isEmpty() ? plan : reading(plan, same)), views);
  }

  private List<Table> candidates(List<Source> sources, TableBindings tables) {
    if (sources.stream().anyMatch(TableReference.class::isInstance)) {
      return tables.catalog().materializedViews();
    }
    try {
      // A query of files alone takes a snapshot of the warehouse only if that has views.
      return sources.stream().noneMatch(PathSource.class::isInstance)
              || !session.hasMaterializedViews()
          ? List.of()
          : tables.catalog().materializedViews();
    } catch (SqlError unreadable) {
      return List.of();
    }
  }

  private @Nullable MaterializedView open(
      Table table, Map<String, Source> byVersion, TableBindings tables) {
    Materialization made = requireNonNull(table.description().materialization());
    if (made.fingerprint() == null
        || !byVersion.keySet().containsAll(made.sourceVersions())
        || !SparkSettings.meaning(made.text().semantics())
            .equals(SparkSettings.meaning(session.semantics()))) {
      return null;
    }
    try {
      // Paths keep their first listing, and a query of files that have changed since must find that
      // out.
      for (String version : made.sourceVersions()) {
        if (byVersion.get(version) instanceof PathSource paths
            && tables.rows(paths) instanceof ListedSource files) {
          files.listing().files().forEach(DataFile::checkUnchanged);
        }
      }
      LogicalPlan query = queryOf(table.name(), made, tables);
      if (query == null) {
        return null;
      }
      List<Source> own = PlanWalk.sources(query);
      Map<Source, Source> same = new HashMap<>();
      for (int i = 0; i < own.size(); i++) {
        same.put(own.get(i), byVersion.get(made.sourceVersions().get(i)));
      }
      ViewLayout layout = new ViewLayout(tables.bind(reading(query, same)));
      return Expression.types(layout.stored().output())
              .equals(Schemas.types(table.description().schema()))
          ? new MaterializedView(layout, table.scan(session.semantics()))
          : null;
    } catch (SqlError unusable) {
      // A view that cannot be checked or read must not fail a query that does not name it.
      return null;
    }
  }

  /**
   * Null if the query no longer means what it did. It is resolved under this session's settings,
   * which mean the same as its own, because a function holds them all and would otherwise equal
   * none here.
   */
  private @Nullable LogicalPlan queryOf(
      ObjectName name, Materialization made, TableBindings tables) {
    Semantics semantics = session.semantics();
    List<Object> context = List.of(semantics, session.database(), LocalDate.now(semantics.zone()));
    Analysis known = analyses.get(made);
    if (known != null && known.context().equals(context)) {
      return known.query();
    }
    ViewText text = made.text();
    ViewDefinition definition =
        new ViewDefinition(
            session,
            name,
            new ViewText(
                text.sql(), text.database(), semantics, text.queryColumns(), text.schema()));
    Materialization now = definition.materialization(tables);
    if (!now.sourceVersions().equals(made.sourceVersions())
        || !Objects.equals(now.fingerprint(), made.fingerprint())) {
      return null;
    }
    analyses.put(made, new Analysis(context, definition.query().plan()));
    return definition.query().plan();
  }

  /** The plan with other sources of the same rows. */
  private static LogicalPlan reading(LogicalPlan plan, Map<Source, Source> same) {
    return PlanWalk.replace(
        plan,
        node ->
            node instanceof LogicalPlan.Scan scan && same.containsKey(scan.source())
                ? new LogicalPlan.Scan(same.get(scan.source()), scan.output())
                : null);
  }
}
