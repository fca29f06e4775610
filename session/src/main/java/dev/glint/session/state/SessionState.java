package dev.glint.session.state;

import dev.glint.analyzer.Analyzer;
import dev.glint.analyzer.ResolvedQuery;
import dev.glint.analyzer.UserTableFunction;
import dev.glint.core.fs.FileSystems;
import dev.glint.core.settings.Settings;
import dev.glint.core.settings.StorageSettings;
import dev.glint.error.CatalogErrors;
import dev.glint.error.Redaction;
import dev.glint.error.SessionErrors;
import dev.glint.execution.scan.Source;
import dev.glint.functions.BuiltIns;
import dev.glint.functions.declare.Declaration;
import dev.glint.logical.DeepStack;
import dev.glint.parser.SqlParser;
import dev.glint.rdd.StorageLevel;
import dev.glint.session.run.Execution;
import dev.glint.session.run.Runner;
import dev.glint.session.run.TableBindings;
import dev.glint.session.run.ViewFinder;
import dev.glint.session.warehouse.Transaction;
import dev.glint.spi.catalog.Catalog;
import dev.glint.spi.catalog.DatabaseDescription;
import dev.glint.spi.catalog.DatabaseName;
import dev.glint.spi.catalog.FormatCatalog;
import dev.glint.spi.catalog.Materialization;
import dev.glint.spi.catalog.ObjectName;
import dev.glint.spi.catalog.StoredFunction;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Bindings;
import dev.glint.syntax.Expr;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Relation;
import dev.glint.types.Semantics;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One session's settings, current database, temporary views and functions. Safe for many threads.
 */
public final class SessionState {
  private final SharedState shared;
  private final SessionSettings settings;
  private final TemporaryViews views;
  private final Map<String, Declaration> functions;
  private final Map<String, UserTableFunction> tableFunctions;
  private final Map<String, StoredFunction> temporaryFunctions;
  private final VariableScope variables;
  private final AtomicBoolean readOnly;

  /** The {@link DatabaseName#key key} of what USE has chosen; null before that. */
  private final AtomicReference<@Nullable String> database;

  private final ConfiguredCatalogs catalogs;
  private final Transactions transactions;
  private final Map<Materialization, FreshViews.Analysis> viewAnalyses;

  /** Set in the view of the session that one statement has. */
  private final @Nullable Transaction statement;

  public SessionState(SharedState shared, Map<String, String> settings) {
    this.shared = shared;
    this.settings = new SessionSettings(settings);
    this.views = new TemporaryViews(shared.caches());
    this.functions = new ConcurrentSkipListMap<>();
    this.temporaryFunctions = new ConcurrentSkipListMap<>();
    this.variables = new VariableScope(shared.caches());
    this.readOnly = new AtomicBoolean();
    this.tableFunctions = new ConcurrentSkipListMap<>();
    this.database = new AtomicReference<>();
    this.catalogs = new ConfiguredCatalogs(this.settings);
    this.transactions = new Transactions(shared.warehouse());
    this.viewAnalyses = Collections.synchronizedMap(new WeakHashMap<>());
    this.statement = null;
  }

  private SessionState(SessionState session, Transaction statement) {
    this(session, statement, session.variables);
  }

  private SessionState(
      SessionState session, @Nullable Transaction statement, VariableScope variables) {
    this.shared = session.shared;
    this.settings = session.settings;
    this.views = session.views;
    this.functions = session.functions;
    this.temporaryFunctions = session.temporaryFunctions;
    this.variables = variables;
    this.readOnly = session.readOnly;
    this.tableFunctions = session.tableFunctions;
    this.database = session.database;
    this.catalogs = session.catalogs;
    this.transactions = session.transactions;
    this.viewAnalyses = session.viewAnalyses;
    this.statement = statement;
  }

  /**
   * Does the work of one statement, with a view of this session that reads one snapshot. Its
   * changes join the program's transaction, or else commit when it returns.
   */
  public <T extends @Nullable Object> T inStatement(Function<SessionState, T> work) {
    return FileSystems.using(storage(), () -> inTransaction(work));
  }

  private <T extends @Nullable Object> T inTransaction(Function<SessionState, T> work) {
    Transaction outer = transaction();
    if (outer != null) {
      return work.apply(new SessionState(this, outer));
    }
    try (Transaction own = shared.warehouse().begin(Transaction.Scope.STATEMENT)) {
      T result = work.apply(new SessionState(this, own));
      if (!own.hasEnded()) {
        own.commit();
      }
      return result;
    }
  }

  public Transactions transactions() {
    return transactions;
  }

  /**
   * Fails inside the program's transaction; {@code what} is something that no rollback could undo.
   */
  public void checkMayWrite(String what) {
    Transaction transaction = transaction();
    if (transaction != null) {
      transaction.checkMayWrite(what);
    }
  }

  /** Rolls back what is not committed, and frees the temporary views with their cached rows. */
  public void close() {
    transactions.rollBack();
    views.clear();
    catalogs.close();
  }

  private @Nullable Transaction transaction() {
    return statement != null ? statement : transactions.current();
  }

  public SharedState shared() {
    return shared;
  }

  /** Outside a statement and a transaction it is the newest version, and cannot be changed. */
  public Catalog catalog() {
    Transaction transaction = transaction();
    return new RoutingCatalog(
        (transaction != null ? transaction : shared.warehouse().begin(Transaction.Scope.LOOK_UP))
            .catalog(),
        this);
  }

  public ConfiguredCatalogs catalogs() {
    return catalogs;
  }

  /** A catalog that the settings declare. */
  public FormatCatalog formatCatalog(String name) {
    return catalogs.get(name, storage());
  }

  /** The databases at the top of a catalog. */
  public List<DatabaseDescription> databases(String catalog) {
    return catalog.equals(ObjectName.CATALOG)
        ? catalog().databases()
        : formatCatalog(catalog).databases();
  }

  /** Finding that out does not fix the snapshot of a transaction that has none yet. */
  boolean hasMaterializedViews() {
    Transaction transaction = transaction();
    return transaction != null && transaction.hasSnapshot()
        ? !transaction.catalog().materializedViews().isEmpty()
        : shared.warehouse().hasMaterializedViews();
  }

  public SessionSettings settings() {
    return settings;
  }

  /** The settings with which this session reaches files. */
  public StorageSettings storage() {
    return SharedState.storage(shared.context(), settings.storage());
  }

  public Semantics semantics() {
    return settings.semantics();
  }

  public TemporaryViews views(boolean global) {
    return global ? shared.globalViews() : views;
  }

  /** The user-defined functions, by their names in lower case. */
  public Map<String, Declaration> functions() {
    return functions;
  }

  /** The user-defined table functions, by their names in lower case. */
  public Map<String, UserTableFunction> tableFunctions() {
    return tableFunctions;
  }

  /** The function that a call by this name would reach, or null. */
  public @Nullable Declaration findFunction(QualifiedName name) {
    Declaration own = names().function(name);
    return own != null || !name.qualifier().isEmpty() ? own : BuiltIns.INSTANCE.find(name.last());
  }

  /** The temporary functions in SQL, by their names in lower case. */
  public Map<String, StoredFunction> temporaryFunctions() {
    return temporaryFunctions;
  }

  /** The function in SQL that has this name, or null. */
  public @Nullable NamedFunction findSqlFunction(QualifiedName name) {
    return NamedFunction.find(this, name, true, database());
  }

  /** The temporary functions in SQL, and then those of a database. */
  public List<NamedFunction> sqlFunctions(String inDatabase) {
    List<NamedFunction> all = new ArrayList<>();
    temporaryFunctions.values().forEach(function -> all.add(new NamedFunction(function, true)));
    if (catalog().hasDatabase(inDatabase)) {
      catalog()
          .functions(inDatabase)
          .forEach(function -> all.add(new NamedFunction(function, false)));
    }
    return all;
  }

  /** The variables that names mean here. */
  public VariableScope variables() {
    return variables;
  }

  /** A view of this session for one block of a script. */
  public SessionState withVariables(VariableScope scope) {
    return new SessionState(this, statement, scope);
  }

  /** A view of this session without the variables of any script. */
  public SessionState outsideScript() {
    return withVariables(variables.ofSession());
  }

  /** A view of this session for text that is stored, and so must not name a variable. */
  public SessionState withoutVariables() {
    return withVariables(new VariableScope(shared.caches()));
  }

  /** Whether statements may change only this session's own settings, views and variables. */
  public boolean isReadOnly() {
    return readOnly.get();
  }

  public void setReadOnly(boolean on) {
    readOnly.set(on);
  }

  /** The {@link DatabaseName#key key} of the current database. */
  public String database() {
    String chosen = database.get();
    if (chosen != null) {
      return chosen;
    }
    String catalog = settings.all().get(SparkSettings.DEFAULT_CATALOG);
    return catalog == null
        ? DatabaseDescription.DEFAULT.name()
        : catalogs.start(catalog.strip()).key();
  }

  public DatabaseName namespace() {
    return DatabaseName.ofKey(database());
  }

  /** Goes to the default database of a catalog, unless that catalog is the current one. */
  public void useCatalog(String name) {
    DatabaseName start = catalogs.start(name);
    if (!start.isOwn()) {
      formatCatalog(name);
    }
    if (!start.catalog().equals(namespace().catalog())) {
      database.set(start.key());
    }
  }

  public void use(QualifiedName name) {
    boolean isCatalog =
        name.parts().size() == 1
            && (catalogs.isDeclared(name.last())
                || (name.last().equalsIgnoreCase(ObjectName.CATALOG)
                    && !catalog().hasDatabase(name.last())));
    String key = isCatalog ? catalogs.start(name.last()).key() : databaseName(name);
    if (isCatalog) {
      useCatalog(name.last());
    } else {
      catalog().database(key);
    }
    database.set(key);
  }

  /**
   * The {@link DatabaseName#key key} of the database that a name means; the current one for null.
   */
  public String databaseName(@Nullable QualifiedName name) {
    return name == null
        ? database()
        : catalogs.resolve(name.parts(), namespace().catalog(), name).key();
  }

  /** The place in a database that a name means, whether or not anything is there. */
  public ObjectName qualify(QualifiedName name) {
    return qualify(name, database());
  }

  /** As seen from the database that has the key {@code otherwise}. */
  public ObjectName qualify(QualifiedName name, String otherwise) {
    List<String> qualifier = name.qualifier();
    if (qualifier.size() == 1 && ObjectName.isPath(name.last())) {
      return new ObjectName(qualifier.get(0), name.last());
    }
    DatabaseName current = DatabaseName.ofKey(otherwise);
    return (qualifier.isEmpty() ? current : catalogs.resolve(qualifier, current.catalog(), name))
        .child(name.last());
  }

  /** The temporary view of that name, or else the table or stored view, or null. */
  public @Nullable NamedRelation find(QualifiedName name) {
    return NamedRelation.find(this, name, true, database());
  }

  /** {@link #find}, for a name that must exist. */
  public NamedRelation get(QualifiedName name) {
    NamedRelation named = find(name);
    if (named == null) {
      throw CatalogErrors.noSuchTable(name.toString()).at(name.origin());
    }
    return named;
  }

  /** What a database holds, and then this session's temporary views, as SHOW TABLES lists them. */
  public List<NamedRelation> list(String inDatabase) {
    return NamedRelation.list(this, inDatabase);
  }

  /** The tables of Delta, Iceberg and the like. */
  public FormatTables formatTables() {
    return new FormatTables(this);
  }

  public Redaction redaction() {
    return settings.redaction();
  }

  public SqlParser parser() {
    return new SqlParser(semantics(), redaction()).with(bindings(Map.of(), List.of()));
  }

  /** Values for markers, with this session to compute IDENTIFIER clauses. */
  public Bindings bindings(Map<String, Expr> named, List<Expr> positional) {
    return new Bindings(named, positional, new ParserConstants(this::names, semantics()));
  }

  /** A view of the catalog for one statement, which notes what the statement uses. */
  public NameResolver names() {
    return names(semantics());
  }

  /** The same, for a query with settings of its own. */
  public NameResolver names(Semantics own) {
    return new NameResolver(this, own);
  }

  public Analyzer analyzer() {
    return names().analyzer();
  }

  public ResolvedQuery analyze(Relation relation) {
    return analyze(relation, semantics());
  }

  /** The same, for a query with settings of its own. */
  public ResolvedQuery analyze(Relation relation, Semantics own) {
    return FileSystems.using(
        storage(), () -> DeepStack.call(false, () -> names(own).analyzer().analyze(relation)));
  }

  /**
   * Lists files as a table, or with the format {@code jdbc} opens a table of another database.
   *
   * @param format null to go by the extension
   * @param schema null to infer one
   */
  public Source openFiles(
      @Nullable String format,
      List<String> paths,
      Map<String, String> options,
      @Nullable StructType schema) {
    return new SourceOpener(this).open(format, paths, options, schema);
  }

  /**
   * A run of the query under today's settings, which the caller closes. Nothing starts until it is
   * asked for rows.
   */
  public Execution execution(ResolvedQuery query) {
    boolean rewrites =
        Settings.MATERIALIZED_VIEWS.read(settings.all())
            && Settings.OPTIONAL_RULES.read(settings.all());
    return execution(
        query, tableBindings(), rewrites ? new FreshViews(this, viewAnalyses) : ViewFinder.NONE);
  }

  /** A run on given snapshots, which it closes. */
  public Execution execution(ResolvedQuery query, TableBindings tables, ViewFinder finder) {
    if (shared.context().isStopped()) {
      throw SessionErrors.stopped();
    }
    return new Execution(query, runner(), tables, finder);
  }

  /** The snapshot of the present transaction, or else a new one. The caller closes it. */
  public TableBindings tableBindings() {
    return new TableBindings(
        semantics(),
        () -> {
          Transaction outer = transaction();
          Runnable release = outer == null ? null : outer.retain();
          if (outer != null && release != null) {
            return new TableBindings.Snapshot(new RoutingCatalog(outer.catalog(), this), release);
          }
          Transaction own = shared.warehouse().begin(Transaction.Scope.STATEMENT);
          return new TableBindings.Snapshot(new RoutingCatalog(own.catalog(), this), own::close);
        });
  }

  private Runner runner() {
    return new Runner(
        shared.context(), semantics(), settings.all(), storage(), redaction(), shared.caches());
  }

  /**
   * Caches a table or view, until it or a table or view under it is dropped or replaced. Returns
   * its query.
   */
  public ResolvedQuery cache(NamedRelation named, StorageLevel level) {
    NameResolver names = names();
    ResolvedQuery query = names.query(named);
    cache(
        query,
        level,
        named.target(),
        Stream.concat(
                names.usedTables().stream().map(NamedRelation::target),
                names.routines().dependencies())
            .toList());
    return query;
  }

  /** Keeps the query's rows once they have been computed, for every query that is built on it. */
  public void cache(
      ResolvedQuery query,
      StorageLevel level,
      @Nullable Object owner,
      Collection<Object> dependencies) {
    shared.caches().add(query, runner(), level, owner, dependencies);
  }
}
