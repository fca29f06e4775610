package dev.glint.session.statement;

import static java.util.Objects.requireNonNull;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.error.AlterErrors;
import dev.glint.error.CatalogErrors;
import dev.glint.execution.scan.Source;
import dev.glint.execution.text.Options;
import dev.glint.logical.DeepStack;
import dev.glint.session.run.Schemas;
import dev.glint.session.state.NameResolver;
import dev.glint.session.state.NamedRelation;
import dev.glint.session.state.SessionState;
import dev.glint.session.state.TemporaryView;
import dev.glint.session.state.TemporaryViews;
import dev.glint.spi.catalog.CatalogObject;
import dev.glint.spi.catalog.ObjectName;
import dev.glint.spi.catalog.StoredView;
import dev.glint.spi.catalog.ViewText;
import dev.glint.spi.catalog.change.TableChange;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.DdlStatement;
import dev.glint.syntax.DdlStatement.ViewScope;
import dev.glint.syntax.DefaultCollation;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.SchemaMode;
import dev.glint.syntax.Statement.IfExists;
import dev.glint.syntax.TableDefinition;
import dev.glint.types.Semantics;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The statements that make, change and drop views. */
record ViewStatements(SessionState session) {

  void create(DdlStatement.CreateView create) {
    ViewText text = textOf(create);
    if (create.scope() != ViewScope.STORED) {
      put(
          create.name(),
          create.scope(),
          create.ifExists(),
          new TemporaryView.OfSql(text, create.query()));
    } else {
      session
          .catalog()
          .createView(
              new StoredView(
                  session.qualify(create.name()), text, create.comment(), propertiesOf(create)),
              create.ifExists());
    }
  }

  /** Checks a view's query, and gives it as it is kept. */
  ViewText textOf(DdlStatement.CreateView create) {
    boolean temporary = create.scope() != ViewScope.STORED;
    List<String> fullName =
        temporary
            ? temporaryName(create.name(), create.scope())
            : session.qualify(create.name()).parts();
    Semantics semantics = DefaultCollation.apply(propertiesOf(create), session.semantics());
    NameResolver names = session.names(semantics);
    // A stored view is its text, in which values have taken the place of parameters.
    ResolvedQuery query =
        DeepStack.call(
            false,
            () ->
                names
                    .analyzer()
                    .analyze(
                        temporary ? create.query() : session.parser().query(create.querySql())));
    if (create.ifExists() == IfExists.REPLACE) {
      checkNoCycle(fullName, names);
    }
    if (!temporary) {
      names.checkNothingTemporary(
          (kind, used) ->
              CatalogErrors.storedViewOfTemporary(create.name().toString(), kind, used));
    }

    String sql =
        temporary
            ? create.querySql()
            : DeepStack.call(
                false, () -> session.names(semantics).withAbsolutePaths(create.querySql()));
    return new ViewText(
        sql,
        session.database(),
        semantics,
        List.of(query.schema().fieldNames()),
        schemaOf(create, query.schema()));
  }

  private Map<String, String> propertiesOf(DdlStatement.CreateView create) {
    return create.scope() == ViewScope.STORED
        ? new DefinitionChecker(session)
            .inherited(session.qualify(create.name()), create.properties())
        : create.properties();
  }

  void createOverFiles(DdlStatement.CreateViewUsing create) {
    TableDefinition definition = create.definition();
    temporaryName(create.name(), create.scope());
    String path = new Options(definition.options()).get("path");
    StructType schema =
        definition.columns().isEmpty() ? null : TableStatements.schemaOf(definition.columns());
    Source files =
        session.openFiles(
            definition.format(),
            path == null ? List.of() : List.of(path),
            definition.options(),
            schema);
    put(
        create.name(),
        create.scope(),
        create.ifExists(),
        new TemporaryView.OfQuery(ResolvedQuery.scan(files), definition, new Object()));
  }

  private void put(QualifiedName name, ViewScope scope, IfExists ifExists, TemporaryView view) {
    TemporaryViews views = session.views(scope == ViewScope.GLOBAL_TEMPORARY);
    if (ifExists != IfExists.IGNORE || views.find(name.last()) == null) {
      views.put(name.last(), view, ifExists == IfExists.REPLACE);
    }
  }

  void alter(DdlStatement.AlterView alter) {
    NamedRelation view = session.get(alter.name());
    if (!view.isView()) {
      throw CatalogErrors.expectedView(view.toString(), "ALTER VIEW");
    }
    CatalogObject stored = view.stored();
    ViewScope scope =
        stored != null
            ? ViewScope.STORED
            : view.database().isEmpty() ? ViewScope.TEMPORARY : ViewScope.GLOBAL_TEMPORARY;
    create(
        new DdlStatement.CreateView(
            stored != null ? alter.name() : QualifiedName.of(view.name()),
            IfExists.REPLACE,
            scope,
            List.of(),
            view.comment(),
            stored == null ? Map.of() : stored.properties(),
            alter.query(),
            alter.querySql()));
  }

  void alter(DdlStatement.AlterViewProperties alter) {
    NamedRelation named = session.get(alter.view());
    if (named.isTemporary()) {
      throw alter.changes().get(0) instanceof TableChange.SetProperty set
              && set.key().equals(SchemaMode.KEY)
          ? AlterErrors.modeOfTemporaryView()
          : CatalogErrors.expectedStored(named.toString(), "ALTER VIEW");
    } else if (named.materialization() != null) {
      throw CatalogErrors.notForMaterializedView(named.toString(), "ALTER VIEW");
    }
    if (!(named.stored() instanceof StoredView view)) {
      throw CatalogErrors.expectedView(named.toString(), "ALTER VIEW");
    }

    Map<String, String> properties = new LinkedHashMap<>(view.properties());
    String comment = view.comment();
    ViewText text = view.text();
    for (TableChange change : alter.changes()) {
      if (change instanceof TableChange.SetProperty set) {
        properties.compute(set.key(), (key, old) -> set.value());
      } else if (change instanceof TableChange.SetComment set) {
        comment = set.comment();
      }
    }
    SchemaMode mode = SchemaMode.of(view.properties());
    if (mode.evolves() && mode != SchemaMode.of(properties)) {
      // It keeps the columns that it has come to have.
      StructType now = session.names().query(named).schema();
      text =
          new ViewText(
              text.sql(),
              text.database(),
              text.semantics(),
              mode == SchemaMode.EVOLUTION ? List.of(now.fieldNames()) : text.queryColumns(),
              now);
    }
    session
        .catalog()
        .createView(new StoredView(view.name(), text, comment, properties), IfExists.REPLACE);
  }

  void drop(DdlStatement.DropView drop) {
    NamedRelation named = drop.ifExists() ? session.find(drop.name()) : session.get(drop.name());
    if (named == null) {
      return;
    }
    if (named.holder() != null) {
      named.holder().drop(named.name());
    } else if (named.isView()) {
      session.catalog().drop(requireNonNull(named.stored()).name(), drop.ifExists());
    } else {
      throw CatalogErrors.dropViewOfTable(named.toString());
    }
  }

  private static List<String> temporaryName(QualifiedName name, ViewScope scope) {
    if (!name.qualifier().isEmpty()) {
      throw CatalogErrors.qualifiedTemporaryView(name.toString()).at(name.origin());
    }
    return scope == ViewScope.GLOBAL_TEMPORARY
        ? List.of(ObjectName.GLOBAL_TEMP, name.last())
        : name.parts();
  }

  private StructType schemaOf(DdlStatement.CreateView create, StructType ofQuery) {
    List<DdlStatement.ViewColumn> names = create.columns();
    if (!names.isEmpty() && names.size() != ofQuery.size()) {
      throw CatalogErrors.viewArity(create.name().toString(), names.size(), ofQuery.size());
    }
    List<StructField> fields = new ArrayList<>();
    for (StructField field : ofQuery) {
      fields.add(names.isEmpty() ? field : declared(names.get(fields.size()), field));
    }
    StructType schema = Schemas.of(fields);
    Schemas.checkDistinctNames(schema, session.semantics().caseSensitive());
    DefinitionChecker.checkCollations(schema);
    return schema;
  }

  private static StructField declared(DdlStatement.ViewColumn column, StructField field) {
    StructField renamed =
        new StructField(column.name(), field.dataType(), field.nullable(), field.metadata());
    return column.comment() == null ? renamed : renamed.withComment(column.comment());
  }

  private static void checkNoCycle(List<String> fullName, NameResolver names) {
    String self = String.join(".", fullName);
    if (names.usedTables().stream().anyMatch(used -> used.toString().equalsIgnoreCase(self))) {
      throw CatalogErrors.recursiveView(List.of(self, self));
    }
  }
}
