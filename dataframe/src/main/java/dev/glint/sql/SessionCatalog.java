package dev.glint.sql;

import dev.glint.error.CatalogErrors;
import dev.glint.functions.declare.Declaration;
import dev.glint.rdd.StorageLevel;
import dev.glint.session.state.NamePattern;
import dev.glint.session.state.NamedFunction;
import dev.glint.session.state.NamedRelation;
import dev.glint.session.state.SessionState;
import dev.glint.session.state.SparkSettings;
import dev.glint.spi.catalog.CatalogObject;
import dev.glint.spi.catalog.DatabaseDescription;
import dev.glint.spi.catalog.DatabaseName;
import dev.glint.spi.catalog.ObjectName;
import dev.glint.sql.catalog.Catalog;
import dev.glint.sql.catalog.CatalogMetadata;
import dev.glint.sql.catalog.Column;
import dev.glint.sql.catalog.Database;
import dev.glint.sql.catalog.Function;
import dev.glint.sql.catalog.Table;
import dev.glint.sql.catalog.TablePartition;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.ColumnDefinition;
import dev.glint.syntax.DdlStatement;
import dev.glint.syntax.HiddenProperties;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.SessionStatement;
import dev.glint.syntax.ShowStatement;
import dev.glint.syntax.Statement.IfExists;
import dev.glint.syntax.TableDefinition;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A session's catalog, as objects. Changes go through the same statements as in SQL. */
record SessionCatalog(GlintSession session) implements Catalog {
  @Override
  public String currentCatalog() {
    return PublicExceptions.call(() -> state().namespace().catalog());
  }

  @Override
  public void setCurrentCatalog(String name) {
    PublicExceptions.run(() -> state().useCatalog(name));
  }

  @Override
  public Dataset<CatalogMetadata> listCatalogs(String pattern) {
    return list(
        CatalogMetadata.class,
        () ->
            state().catalogs().names().stream()
                .filter(NamePattern.of(pattern))
                .map(name -> new CatalogMetadata(name, null)));
  }

  @Override
  public String currentDatabase() {
    return PublicExceptions.call(() -> state().namespace().database());
  }

  @Override
  public void setCurrentDatabase(String name) {
    session.execute(new SessionStatement.Use(session.name(name)));
  }

  @Override
  public Dataset<Database> listDatabases(String pattern) {
    Predicate<String> matches = NamePattern.of(pattern);
    return list(
        Database.class,
        () ->
            state().databases(currentCatalog()).stream()
                .filter(database -> matches.test(database.name()))
                .map(database -> describe(database, currentCatalog())));
  }

  @Override
  public Database getDatabase(String name) {
    return PublicExceptions.call(
        () ->
            describe(
                state().catalog().database(database(name)),
                DatabaseName.ofKey(database(name)).catalog()));
  }

  @Override
  public boolean databaseExists(String name) {
    return PublicExceptions.call(() -> state().catalog().hasDatabase(database(name)));
  }

  @Override
  public void createDatabase(String name, boolean ifNotExists, Map<String, String> properties) {
    session.execute(
        new DdlStatement.CreateDatabase(
            session.name(name),
            ifNotExists ? IfExists.IGNORE : IfExists.FAIL,
            null,
            null,
            Map.copyOf(properties)));
  }

  @Override
  public void dropDatabase(String name, boolean ifExists, boolean cascade) {
    session.execute(new DdlStatement.DropDatabase(session.name(name), ifExists, cascade));
  }

  @Override
  public Dataset<Table> listTables(String database, String pattern) {
    return tables(database, pattern, named -> true);
  }

  @Override
  public Dataset<Table> listViews(String database, String pattern) {
    return tables(database, pattern, NamedRelation::isView);
  }

  @Override
  public Table getTable(String name) {
    return describe(get(name));
  }

  @Override
  public boolean tableExists(String name) {
    return PublicExceptions.call(() -> state().find(session.name(name)) != null);
  }

  @Override
  public Dataset<Column> listColumns(String table) {
    NamedRelation named = get(table);
    return list(
        Column.class,
        () ->
            named.schema().toList().stream()
                .map(
                    field ->
                        new Column(
                            field.name(),
                            field.getComment().orElse(null),
                            field.dataType().catalogString(),
                            field.nullable(),
                            named.partitionedBy().contains(field.name()),
                            false,
                            false)));
  }

  @Override
  public Map<String, String> getTableProperties(String table) {
    CatalogObject stored = get(table).stored();
    return stored == null ? Map.of() : Map.copyOf(HiddenProperties.shown(stored.properties()));
  }

  @Override
  public Dataset<TablePartition> listPartitions(String table) {
    return session
        .sql("SHOW PARTITIONS IDENTIFIER(?)", List.of(table))
        .as(Encoders.bean(TablePartition.class));
  }

  @Override
  public String getCreateTableString(String table, boolean asSerde) {
    return session
        .sql("SHOW CREATE TABLE IDENTIFIER(?)" + (asSerde ? " AS SERDE" : ""), List.of(table))
        .first()
        .getString(0);
  }

  @Override
  public void analyzeTable(String table, boolean noScan) {
    session.sql(
        "ANALYZE TABLE IDENTIFIER(?) COMPUTE STATISTICS" + (noScan ? " NOSCAN" : ""),
        List.of(table));
  }

  @Override
  public Dataset<Row> createTable(
      String name, String format, StructType schema, String comment, Map<String, String> options) {
    List<ColumnDefinition> columns =
        schema.toList().stream()
            .map(
                field ->
                    new ColumnDefinition(
                        field.name(),
                        field.dataType(),
                        field.nullable(),
                        null,
                        field.getComment().orElse(null)))
            .toList();
    session.execute(
        new DdlStatement.CreateTable(
            session.name(name),
            IfExists.FAIL,
            false,
            new TableDefinition(
                columns,
                format,
                options,
                List.of(),
                null,
                comment.isEmpty() ? null : comment,
                Map.of()),
            null));
    return session.table(name);
  }

  @Override
  public Dataset<Row> createTable(String name, String path) {
    return createTable(name, path, state().settings().text(SparkSettings.DEFAULT_FORMAT));
  }

  @Override
  public void truncateTable(String name) {
    session.execute(new DdlStatement.Truncate(session.name(name), List.of()));
  }

  @Override
  public void dropTable(String name, boolean ifExists, boolean purge) {
    session.execute(new DdlStatement.DropTable(session.name(name), ifExists, purge));
  }

  @Override
  public void dropView(String name, boolean ifExists) {
    session.execute(new DdlStatement.DropView(session.name(name), ifExists));
  }

  @Override
  public boolean dropTempView(String name) {
    return state().views(false).drop(name);
  }

  @Override
  public boolean dropGlobalTempView(String name) {
    return state().views(true).drop(name);
  }

  @Override
  public Dataset<Function> listFunctions(String database, String pattern) {
    getDatabase(database);
    return list(
        Function.class,
        () ->
            session
                .execute(
                    new ShowStatement.ShowFunctions(
                        true, true, pattern.equals("*") ? null : pattern))
                .collectAsList()
                .stream()
                .map(row -> function(QualifiedName.of(row.getString(0).split("\\.", -1)))));
  }

  @Override
  public Function getFunction(String name) {
    return function(session.name(name));
  }

  @Override
  public boolean functionExists(String name) {
    return PublicExceptions.call(
        () ->
            state().findFunction(session.name(name)) != null
                || state().findSqlFunction(session.name(name)) != null);
  }

  @Override
  public boolean isCached(String table) {
    return PublicExceptions.call(
        () ->
            !state()
                .shared()
                .caches()
                .level(state().names().query(get(table)))
                .equals(StorageLevel.NONE));
  }

  @Override
  public void cacheTable(String table, StorageLevel level) {
    PublicExceptions.run(() -> state().cache(get(table), level));
  }

  @Override
  public void uncacheTable(String table) {
    session.execute(new SessionStatement.Uncache(session.name(table), false));
  }

  @Override
  public void clearCache() {
    session.execute(new SessionStatement.ClearCache());
  }

  @Override
  public void refreshTable(String table) {
    session.execute(new SessionStatement.RefreshTable(session.name(table)));
  }

  @Override
  public void refreshByPath(String path) {
    session.execute(new SessionStatement.RefreshPath(path));
  }

  private SessionState state() {
    return session.state();
  }

  private NamedRelation get(String name) {
    return PublicExceptions.call(() -> state().get(session.name(name)));
  }

  private String database(String name) {
    return state().databaseName(name.isEmpty() ? null : session.name(name));
  }

  private Function function(QualifiedName name) {
    Declaration function = state().findFunction(name);
    if (function == null) {
      NamedFunction inSql =
          PublicExceptions.call(() -> Optional.ofNullable(state().findSqlFunction(name)))
              .orElseThrow(
                  () -> PublicExceptions.translate(CatalogErrors.noSuchFunction(name.toString())));
      ObjectName place = inSql.definition().name();
      return inSql.temporary()
          ? new Function(place.name(), null, null, inSql.description(), null, true)
          : new Function(
              place.name(),
              place.catalog(),
              new String[] {place.database()},
              inSql.description(),
              null,
              false);
    }
    return new Function(name.last(), null, null, function.description(), null, true);
  }

  private Dataset<Table> tables(String database, String pattern, Predicate<NamedRelation> wanted) {
    Predicate<String> matches = NamePattern.of(pattern);
    return list(
        Table.class,
        () ->
            state().list(database(database)).stream()
                .filter(wanted)
                .filter(named -> matches.test(named.name()))
                .map(SessionCatalog::describe));
  }

  private <T extends Record> Dataset<T> list(Class<T> type, Supplier<Stream<T>> objects) {
    return session.createDataset(
        PublicExceptions.call(() -> objects.get().toList()), Encoders.record(type));
  }

  private static Database describe(DatabaseDescription database, String catalog) {
    return new Database(database.name(), catalog, database.comment(), database.location());
  }

  private static Table describe(NamedRelation named) {
    String type =
        named.isTemporary()
            ? "TEMPORARY"
            : named.materialization() != null
                ? "MATERIALIZED_VIEW"
                : named.stored() instanceof dev.glint.spi.catalog.Table table
                    ? table.description().location() == null ? "MANAGED" : "EXTERNAL"
                    : "VIEW";
    List<String> parts = named.parts();
    String[] namespace =
        parts.subList(named.isTemporary() ? 0 : 1, parts.size() - 1).toArray(String[]::new);
    return new Table(
        named.name(),
        named.isTemporary() ? null : parts.get(0),
        namespace,
        named.comment(),
        type,
        named.isTemporary());
  }
}
