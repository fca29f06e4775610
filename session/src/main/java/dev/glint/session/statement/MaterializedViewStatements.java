package dev.glint.session.statement;

import static java.util.Objects.requireNonNull;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.error.CatalogErrors;
import dev.glint.error.SqlError;
import dev.glint.execution.plan.RowSink;
import dev.glint.logical.Attribute;
import dev.glint.logical.DeepStack;
import dev.glint.logical.LogicalPlan;
import dev.glint.optimizer.view.ViewLayout;
import dev.glint.session.run.Schemas;
import dev.glint.session.run.TableBindings;
import dev.glint.session.run.ViewFinder;
import dev.glint.session.state.NamePattern;
import dev.glint.session.state.NamedRelation;
import dev.glint.session.state.SessionState;
import dev.glint.session.state.ViewDefinition;
import dev.glint.spi.catalog.Materialization;
import dev.glint.spi.catalog.ObjectName;
import dev.glint.spi.catalog.StoredView;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.spi.catalog.TableRules;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.DdlStatement;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.ShowStatement;
import dev.glint.syntax.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The statements that make, refresh, drop and list materialized views. */
record MaterializedViewStatements(SessionState session) {
  /** Returns the number of rows, as {@link #refresh} does. */
  long create(DdlStatement.CreateView create) {
    ObjectName name = session.qualify(create.name());
    if (create.ifExists() == Statement.IfExists.IGNORE && session.catalog().find(name) != null) {
      return 0;
    }
    return write(
        new StoredView(
            name,
            new ViewStatements(session).textOf(create),
            create.comment(),
            create.properties()),
        table -> session.catalog().createTableAs(table, create.ifExists(), session.semantics()));
  }

  long refresh(DdlStatement.RefreshMaterializedView refresh) {
    Table view = get(refresh.name(), "REFRESH MATERIALIZED VIEW");
    return write(
        definitionOf(view), table -> session.catalog().refresh(view, table, session.semantics()));
  }

  void drop(DdlStatement.DropMaterializedView drop) {
    if (!drop.ifExists() || session.find(drop.name()) != null) {
      session.catalog().drop(get(drop.name(), "DROP MATERIALIZED VIEW").name(), drop.ifExists());
    }
  }

  CommandResult show(ShowStatement.ShowMaterializedViews show) {
    CommandResult listing =
        new CommandResult("namespace", "viewName", "state")
            .with("reason", DataTypes.StringType, true);
    Predicate<String> matches = NamePattern.of(show.pattern());
    for (NamedRelation named : session.list(session.databaseName(show.database()))) {
      if (named.stored() instanceof Table view
          && named.materialization() != null
          && matches.test(named.name())) {
        Freshness freshness = freshness(view);
        listing.add(named.database(), named.name(), freshness.state(), freshness.reason());
      }
    }
    return listing;
  }

  /** Whether a view has the rows of its query, and why it may not. */
  record Freshness(String state, @Nullable String reason) {}

  Freshness freshness(Table view) {
    Materialization made = requireNonNull(view.description().materialization());
    try (TableBindings tables = session.tableBindings()) {
      ViewDefinition definition = new ViewDefinition(session, view.name(), made.text());
      String obstacle = definition.obstacle(tables);
      if (obstacle != null) {
        return new Freshness("UNTRACKED", "Its query " + obstacle + ".");
      }
      Materialization now = definition.materialization(tables);
      if (now.equals(made)) {
        return new Freshness("FRESH", null);
      }
      return new Freshness(
          "STALE",
          now.sourceVersions().equals(made.sourceVersions())
              ? "Its query no longer means the same."
              : "Its tables or files have changed.");
    } catch (SqlError e) {
      return new Freshness("STALE", "Its query fails: " + session.redaction().text(e.detail()));
    }
  }

  /** A materialized view without its rows. */
  static StoredView definitionOf(Table view) {
    return new StoredView(
        view.name(),
        requireNonNull(view.description().materialization()).text(),
        view.comment(),
        view.properties());
  }

  private Table get(QualifiedName name, String operation) {
    NamedRelation named = session.get(name);
    if (named.stored() instanceof Table view && named.materialization() != null) {
      return view;
    }
    throw CatalogErrors.expectedMaterializedView(named.toString(), operation);
  }

  /** The versions that are recorded are those of the snapshots that the write reads. */
  private long write(StoredView view, Function<TableDescription, RowSink> sinks) {
    ViewDefinition definition = new ViewDefinition(session, view.name(), view.text());
    LogicalPlan rows =
        DeepStack.call(false, () -> new ViewLayout(definition.query().plan()).stored());
    try (TableBindings tables = session.tableBindings()) {
      TableDescription table =
          new TableDescription(
              view.name(),
              storedSchema(definition.query().schema(), rows.output()),
              Map.of(),
              "parquet",
              Map.of(),
              List.of(),
              null,
              view.comment(),
              view.properties(),
              definition.materialization(tables),
              TableRules.NONE,
              null);
      return new InsertStatements(session)
          .write(
              List.of(new InsertStatements.Target(ResolvedQuery.of(rows), sinks.apply(table))),
              query -> session.execution(query, tables, ViewFinder.NONE));
    }
  }

  /**
   * The shown columns may be NULL, as those of any table made from a query, so that a refresh keeps
   * their types.
   */
  private static StructType storedSchema(StructType shown, List<Attribute> stored) {
    List<StructField> fields = new ArrayList<>();
    shown.forEach(
        field ->
            fields.add(new StructField(field.name(), field.dataType(), true, field.metadata())));
    for (Attribute column : stored.subList(shown.size(), stored.size())) {
      String name = "_stored_" + fields.size();
      while (Schemas.indexOf(shown, name, false) >= 0) {
        name = "_" + name;
      }
      fields.add(new StructField(name, column.type(), true));
    }
    return Schemas.of(fields);
  }
}
